package dia.core.noise;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.noise.NoiseModel;
import dia.api.noise.NoiseProvider;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Read noise and photon noise: σ² = (σ0/F)² + max(M, 0)/(G·F), for a read noise σ0 in ADU, a gain G and a flat field F
 * (Bramich et al. 2013, equation 23). Immutable.
 */
public final class CcdNoise implements NoiseModel {
    private static final Option<Double> GAIN = Option.positive("gain", "The detector's gain; by default, the frame's.")
            .withUnit("electrons per ADU");
    private static final Option<Double> READ_NOISE = Option.number(
                    "readNoise", "The detector's read noise; by default, the frame's.", 0, Double.POSITIVE_INFINITY)
            .withUnit("electrons");
    private static final Option<ImageLocation> FLAT =
            Option.image("flat", "The flat field, near 1, by which the target was divided.");
    private static final Option<Double> SUBTRACTED_SKY = Option.number(
                    "subtractedSky",
                    "A sky level that was taken off the target, whose photons still count.",
                    Double.NEGATIVE_INFINITY,
                    Double.POSITIVE_INFINITY)
            .withUnit("ADU")
            .withDefault(0.0);

    private final double adusPerElectron;
    private final double readVariance;
    private final double subtractedSky;
    private final @Nullable Image flat;

    private CcdNoise(double adusPerElectron, double readVariance, double subtractedSky, @Nullable Image flat) {
        this.adusPerElectron = adusPerElectron;
        this.readVariance = readVariance;
        this.subtractedSky = subtractedSky;
        this.flat = flat;
    }

    /**
     * @param gain in electrons per ADU
     * @param readNoise in electrons
     * @throws ConfigurationException if the gain is not positive, or the read noise is negative
     */
    public static CcdNoise of(double gain, double readNoise) {
        double inAdu = READ_NOISE.check(readNoise) / GAIN.check(gain);
        return new CcdNoise(1 / gain, inAdu * inAdu, 0, null);
    }

    /** For a target that was divided by this flat field. Pixels where it is not positive are bad. */
    public CcdNoise withFlat(Image flat) {
        return new CcdNoise(adusPerElectron, readVariance, subtractedSky, flat);
    }

    /** For a target from which this level, in ADU, was taken off. */
    public CcdNoise withSubtractedSky(double level) {
        return new CcdNoise(adusPerElectron, readVariance, SUBTRACTED_SKY.check(level), flat);
    }

    @Override
    public double variance(int x, int y, double expected) {
        double counts = expected + subtractedSky;
        double photons = counts > 0 ? counts * adusPerElectron : 0;
        if (flat == null) {
            return readVariance + photons;
        }
        double response = flat.get(x, y);
        return response > 0 && response < Double.POSITIVE_INFINITY
                ? (readVariance / response + photons) / response
                : Double.NaN;
    }

    @Override
    public void requireGrid(Grid target) {
        if (flat != null) {
            VarianceMap.requireSameGrid("flat field", flat, target);
        }
    }

    @Override
    public String toString() {
        return "\"ccd\"";
    }

    /** Offers this model as {@code "ccd"}. */
    public static final class Provider implements NoiseProvider {
        public Provider() {}

        @Override
        public String name() {
            return "ccd";
        }

        @Override
        public String description() {
            return "Read noise and photon noise, with an optional flat field.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(GAIN, READ_NOISE, FLAT, SUBTRACTED_SKY);
        }

        @Override
        public NoiseModel create(Options options, Resources resources) {
            CcdNoise noise =
                    of(options.get(GAIN), options.get(READ_NOISE)).withSubtractedSky(options.get(SUBTRACTED_SKY));
            return options.find(FLAT).map(resources::image).map(noise::withFlat).orElse(noise);
        }
    }
}
