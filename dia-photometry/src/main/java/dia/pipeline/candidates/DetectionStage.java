package dia.pipeline.candidates;

import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import java.util.Optional;

/**
 * Decides what changed. A pair's candidates are what it finds. A series gathers what it finds in all frames, measures a light curve
 * at each place, and lists those that it then judges to vary.
 *
 * <p>It is immutable, and may be called from several threads at once. {@code PeakDetection} is the built-in one.
 */
public interface DetectionStage {
    PartKind<DetectionStage> KIND = PartKind.stage("candidates", "What counts as a change.", DetectionStage.class);

    /**
     * Finds the changes of either sign, all on the difference.
     *
     * @param threshold the least signal-to-noise ratio
     * @param limit the most peaks that are worth measuring
     */
    Detections find(ScoredDifference difference, double threshold, int limit, Execution execution);

    /** Empty unless the curve departs from the reference's flux by the threshold, in standard deviations. */
    Optional<Judgement> judge(MeasuredCurve curve, double threshold);
}
