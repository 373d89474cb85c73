package example.observatory;

import dia.api.Image;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.candidates.Detection;
import dia.pipeline.candidates.DetectionStage;
import dia.pipeline.candidates.Detections;
import dia.pipeline.candidates.Judgement;
import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.candidates.ScoredDifference;
import dia.pipeline.flux.Measurement;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** For an alert stream that wants only what brightens: the score's positive peaks, and light curves that rise in two frames running. */
public final class Outbursts implements DetectionStage {
    @Override
    public Detections find(ScoredDifference difference, double threshold, int limit, Execution execution) {
        Image score = difference.score();
        int reach = (int) Math.ceil(2 * difference.difference().fwhm());
        List<Detection> found = new ArrayList<>();
        for (int y = 0; y < score.height(); y++) {
            for (int x = 0; x < score.width(); x++) {
                if (score.get(x, y) >= threshold && isHighest(score, x, y, reach)) {
                    PixelPosition at = difference.centre(new PixelPosition(x, y));
                    Measurement measured = difference.difference().fitPsf(at);
                    found.add(new Detection(at, measured, measured.flags()));
                }
            }
        }
        found.removeIf(one -> !(one.measurement().significance() >= threshold));
        found.sort(Comparator.comparingDouble(one -> -one.measurement().significance()));
        return new Detections(found.subList(0, Math.min(limit, found.size())), Math.max(0, found.size() - limit));
    }

    private static boolean isHighest(Image score, int x, int y, int reach) {
        for (int j = y - reach; j <= y + reach; j++) {
            for (int i = x - reach; i <= x + reach; i++) {
                if (score.grid().contains(i, j) && score.get(i, j) > score.get(x, y)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public Optional<Judgement> judge(MeasuredCurve curve, double threshold) {
        double[] rises = curve.measurements().stream()
                .mapToDouble(
                        one -> one.flags().isEmpty() ? one.flux() / one.error() / Math.sqrt(curve.excessVariance()) : 0)
                .toArray();
        double best = 0;
        int peak = 0;
        for (int k = 1; k < rises.length; k++) {
            best = Math.max(best, Math.min(rises[k - 1], rises[k]));
            peak = rises[k] > rises[peak] ? k : peak;
        }
        return best >= threshold ? Optional.of(new Judgement(best, curve.detectionFlags(), peak)) : Optional.empty();
    }

    /** Offers this as the stage {@code "outbursts"}. */
    public static final class Provider implements StageProvider<DetectionStage> {
        public Provider() {}

        @Override
        public PartKind<DetectionStage> kind() {
            return DetectionStage.KIND;
        }

        @Override
        public String name() {
            return "outbursts";
        }

        @Override
        public String description() {
            return "Only what brightens, and stays bright for two frames.";
        }

        @Override
        public DetectionStage create(Options options, Resources resources) {
            return new Outbursts();
        }
    }
}
