package dia.core.wiring;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.noise.NoiseModel;

/** Holds a plug-in's noise model to its contract. */
record GuardedNoise(Plugin plugin, NoiseModel model) implements NoiseModel {
    /** A sky-like value at which any model should have a variance. */
    private static final double PROBE = 1000;

    @Override
    public double variance(int x, int y, double expected) {
        double variance;
        try {
            variance = model.variance(x, y, expected);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw plugin.blame(e);
        }
        if (variance < 0) {
            throw negative(x, y, variance);
        }
        return variance;
    }

    private RuntimeException negative(int x, int y, double variance) {
        return plugin.fault("gave a negative variance, " + variance + ", at pixel (" + (x + 1) + ", " + (y + 1) + ")");
    }

    /** Also refuses a model that calls every pixel bad. For a sound model the search ends at once. */
    @Override
    public void requireGrid(Grid target) {
        plugin.call("its check of the size", () -> {
            model.requireGrid(target);
            return target;
        });
        for (int y = 0; y < target.height(); y++) {
            for (int x = 0; x < target.width(); x++) {
                if (Double.isFinite(variance(x, y, PROBE))) {
                    return;
                }
            }
        }
        throw plugin.named(new ConfigurationException(
                "the variance is NaN or infinite at every pixel; check its options, and any image that they name"));
    }

    @Override
    public String toString() {
        return plugin.label();
    }
}
