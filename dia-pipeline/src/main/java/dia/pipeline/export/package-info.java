/** One light curve of a series, in the formats that archives and other programs take. */
@NullMarked
package dia.pipeline.export;

import org.jspecify.annotations.NullMarked;
