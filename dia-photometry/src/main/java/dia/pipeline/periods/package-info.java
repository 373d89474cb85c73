/** Variability indices, and the search of many light curves for periods and transits. Times are in days. */
@NullMarked
package dia.pipeline.periods;

import org.jspecify.annotations.NullMarked;
