package dia.pipeline.detection;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.candidates.DetectionStage;
import dia.pipeline.candidates.Detections;
import dia.pipeline.candidates.Judgement;
import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.candidates.ScoredDifference;
import dia.pipeline.variability.Variability;
import java.util.Optional;

/**
 * Takes the peaks of the matched filter (Zackay, Ofek and Gal-Yam 2016, ApJ 830, 27) and names each by its likeliest hypothesis. It holds
 * a light curve's scatter, its most deviant epoch and run of epochs, and its mean against their errors. Immutable.
 */
public final class PeakDetection implements DetectionStage {
    public PeakDetection() {}

    @Override
    public Detections find(ScoredDifference difference, double threshold, int limit, Execution execution) {
        return PeakFinder.find(difference, threshold, limit, execution);
    }

    @Override
    public Optional<Judgement> judge(MeasuredCurve curve, double threshold) {
        return Variability.judge(curve, threshold);
    }

    /** Offers this as the stage {@code "peaks"}. */
    public static final class Provider implements StageProvider<DetectionStage> {
        public Provider() {}

        @Override
        public PartKind<DetectionStage> kind() {
            return DetectionStage.KIND;
        }

        @Override
        public String name() {
            return "peaks";
        }

        @Override
        public String description() {
            return "Peaks of the score, and light curves that scatter more than their errors.";
        }

        @Override
        public DetectionStage create(Options options, Resources resources) {
            return new PeakDetection();
        }
    }
}
