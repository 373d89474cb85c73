/** Robust statistics and small least-squares fits, shared by the pipeline's stages. */
@NullMarked
package dia.pipeline.statistics;

import org.jspecify.annotations.NullMarked;
