package dia.core.noise;

import dia.api.noise.NoiseModel;
import dia.api.noise.NoiseProvider;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import java.util.List;

/** The same noise on every pixel, which makes the fit unweighted. Immutable. */
public final class UniformNoise implements NoiseModel {
    private static final Option<Double> SIGMA = Option.positive(
                    "sigma", "The noise of each pixel, which sets the formal errors and the clip.")
            .withUnit("ADU")
            .required();

    private final double variance;

    private UniformNoise(double variance) {
        this.variance = variance;
    }

    /** @param sigma the standard deviation, above zero, in the target's units */
    public static UniformNoise of(double sigma) {
        return new UniformNoise(SIGMA.check(sigma) * sigma);
    }

    @Override
    public double variance(int x, int y, double expected) {
        return variance;
    }

    @Override
    public String toString() {
        return "\"uniform\"";
    }

    /** Offers this model as {@code "uniform"}. */
    public static final class Provider implements NoiseProvider {
        public Provider() {}

        @Override
        public String name() {
            return "uniform";
        }

        @Override
        public String description() {
            return "The same noise on every pixel: an unweighted fit.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(SIGMA);
        }

        @Override
        public NoiseModel create(Options options, Resources resources) {
            return of(options.get(SIGMA));
        }
    }
}
