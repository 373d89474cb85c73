/** Measures the speed of the fit's kernels and of whole runs. */
@NullMarked
package dia.benchmarks;

import org.jspecify.annotations.NullMarked;
