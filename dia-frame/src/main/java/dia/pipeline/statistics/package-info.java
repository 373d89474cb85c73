/** Robust statistics, small least-squares fits and searches for neighbours, shared by the pipeline's stages. */
@NullMarked
package dia.pipeline.statistics;

import org.jspecify.annotations.NullMarked;
