package dia.pipeline.design;

import dia.core.equations.Patch.Prediction;
import java.util.List;

/**
 * The one score by which models are compared: the weighted likelihood of stars that were held out of the fit, each with a
 * variance of its own. A model must gain more than the gain's standard error, taken star by star, so that no single star
 * decides: cross-validation (Stone 1974, JRSS B 36, 111) with a one-standard-error rule.
 */
final class HeldOutScore {
    /** A model must gain this many standard errors. */
    private static final double SURE = 1.5;

    /** And this much χ², which is two standard deviations of one parameter. */
    private static final double LEAST_GAIN = 4;

    private HeldOutScore() {}

    /** Whether one prediction of some patches is surely better than another, by at least a share of χ². */
    static boolean gains(List<Prediction> after, List<Prediction> before, double[] weights, double worthWhile) {
        double sum = 0;
        double squares = 0;
        double pixels = 0;
        for (int i = 0; i < weights.length; i++) {
            double weight = weights[i] * after.get(i).patch().pixels();
            double gain = weight * Math.log(reduced(before.get(i)) / reduced(after.get(i)));
            sum += gain;
            squares += gain * gain;
            pixels += weight;
        }
        double error = Math.sqrt(Math.max(0, squares - sum * sum / weights.length));
        return sum > SURE * error && sum > Math.max(LEAST_GAIN, worthWhile * pixels);
    }

    /** χ² a pixel. The floor keeps frames without noise from being judged by their rounding errors. */
    static double reduced(Prediction prediction) {
        return Math.max(prediction.chiSquared() / prediction.patch().pixels(), 0.01);
    }
}
