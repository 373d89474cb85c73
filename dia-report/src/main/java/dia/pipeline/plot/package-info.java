/** Charts as SVG and images as PNG, drawn with no fonts, display or graphics library. */
@NullMarked
package dia.pipeline.plot;

import org.jspecify.annotations.NullMarked;
