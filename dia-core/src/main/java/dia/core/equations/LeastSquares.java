package dia.core.equations;

import dia.core.compute.Processor;
import dia.core.compute.Strokes;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.ReferenceNoise;
import dia.core.run.Execution;

/**
 * The weighted sum of squares on a sample (Bramich et al. 2013, equation 18), as a function of the parameters: its
 * value, gradient and curvature.
 */
public final class LeastSquares {
    /**
     * A pass's weights, and where the descent starts from.
     *
     * @param gradient β − H α, at the parameters from which the weights came
     * @param chiSquared at those parameters
     */
    public record Start(Weights weights, double[] gradient, double chiSquared) {}

    private final PreparedPair pair;
    private final Unknowns layout;
    private final Sample sample;
    private final Sweep precise;
    private final Sweep rough;

    public LeastSquares(PreparedPair pair, Unknowns layout, Sample sample) {
        this.pair = pair;
        this.layout = layout;
        this.sample = sample;
        precise = Sweep.of(Processor.best().doubles(), pair, layout, sample);
        rough = Sweep.of(Processor.best().floats(), pair, layout, sample);
    }

    /** The first pass: the target stands in for the model, the reference has no noise, and nothing is clipped. */
    public Start weighByTarget(Execution execution) {
        return start(
                new Weighing(pair, sample, true, null, Double.POSITIVE_INFINITY), new double[layout.size()], execution);
    }

    /** A later pass: σ comes from the last model and kernel, and pixels {@code clip} σ or more away sit out. */
    public Start weighByModel(double[] parameters, double clip, Execution execution) {
        ReferenceNoise noise =
                ReferenceNoise.of(pair, layout.kernel(parameters, pair.grid())).orElse(null);
        return start(new Weighing(pair, sample, false, noise, clip), parameters, execution);
    }

    private Start start(Weighing weighing, double[] parameters, Execution execution) {
        Sweep.Result result = precise.run(parameters, weighing::rule, execution);
        return new Start(weighing.weights(), result.projection(), result.chiSquared());
    }

    /** The gradient and χ² at other parameters, from the pixels themselves. */
    Start restart(Weights weights, double[] parameters, Execution execution) {
        Sweep.Rule residuals = (y, values) -> {
            float[] roots = weights.roots()[y];
            int[] columns = sample.strokes(y);
            double chiSquared = 0;
            for (int i = 0; i < roots.length; i++) {
                int x = columns[i / Strokes.LENGTH] + i % Strokes.LENGTH;
                double residual = roots[i] == 0 ? 0 : (pair.target().get(x, y) - values[i]) * roots[i];
                values[i] = residual * roots[i];
                chiSquared += residual * residual;
            }
            return chiSquared;
        };
        Sweep.Result result = precise.run(parameters, () -> residuals, execution);
        return new Start(weights, result.projection(), result.chiSquared());
    }

    /** H times a vector, in 64 bits or, where a few digits will do, in 32. */
    double[] times(Weights weights, double[] vector, boolean inDouble, Execution execution) {
        Sweep.Rule weigh = (y, values) -> {
            float[] roots = weights.roots()[y];
            for (int i = 0; i < roots.length; i++) {
                values[i] = values[i] * roots[i] * roots[i];
            }
            return 0;
        };
        return (inDouble ? precise : rough).run(vector, () -> weigh, execution).projection();
    }

    PreparedPair pair() {
        return pair;
    }

    Sample sample() {
        return sample;
    }
}
