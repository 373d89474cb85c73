/**
 * One difference image: read, prepare, fit, subtract, write.
 *
 * <p>{@link dia.pipeline.pair.PairJob} works on frames in memory, and {@link dia.pipeline.pair.PairFiles} adds the files
 * around it.
 *
 * <p>All that depends on the preset lies behind {@link dia.pipeline.pair.Procedure}, which {@code PairJob.against}
 * chooses. A procedure is made once for a reference, and does there whatever the reference alone decides; it then turns
 * any number of targets into {@link dia.pipeline.pair.PairResult}s. It fills in every key that it measures, so that the
 * result's configuration repeats the run, and hands over its extra planes, its choices, its verdict and any further
 * sections of the solution file through the result's builder. {@code Inputs} has the steps that presets share.
 */
@NullMarked
package dia.pipeline.pair;

import org.jspecify.annotations.NullMarked;
