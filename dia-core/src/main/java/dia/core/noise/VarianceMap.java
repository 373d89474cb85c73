package dia.core.noise;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.noise.NoiseModel;
import dia.api.noise.NoiseProvider;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import java.util.List;

/** A given variance for each pixel, whatever the model. Pixels where it is not positive and finite are bad. Immutable. */
public final class VarianceMap implements NoiseModel {
    private final Image variance;

    private VarianceMap(Image variance) {
        this.variance = variance;
    }

    /** @param variance on the target's grid, in its units squared */
    public static VarianceMap of(Image variance) {
        return new VarianceMap(variance);
    }

    @Override
    public double variance(int x, int y, double expected) {
        double value = variance.get(x, y);
        return value > 0 && value < Double.POSITIVE_INFINITY ? value : Double.NaN;
    }

    @Override
    public void requireGrid(Grid target) {
        requireSameGrid("variance map", variance, target);
    }

    static void requireSameGrid(String what, Image image, Grid target) {
        if (!image.grid().equals(target)) {
            throw new DataException("the " + what + " has " + image.grid() + " pixels, and the target has " + target
                    + "; give one of the same size");
        }
    }

    @Override
    public String toString() {
        return "\"map\"";
    }

    /** Offers this model as {@code "map"}. */
    public static final class Provider implements NoiseProvider {
        private static final Option<ImageLocation> VARIANCE = Option.image(
                        "variance", "The variance of each pixel of the target.")
                .required();

        public Provider() {}

        @Override
        public String name() {
            return "map";
        }

        @Override
        public String description() {
            return "A supplied variance for each pixel.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(VARIANCE);
        }

        @Override
        public NoiseModel create(Options options, Resources resources) {
            return of(resources.image(options.get(VARIANCE)));
        }
    }
}
