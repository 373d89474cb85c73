/** Tables in and out: lists of sources as people save them, CSV, and DS9 regions. */
@NullMarked
package dia.pipeline.table;

import org.jspecify.annotations.NullMarked;
