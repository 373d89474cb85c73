package dia.pipeline.planes;

import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.pipeline.statistics.Robust;
import java.util.Locale;
import java.util.Optional;

/**
 * What a map of a frame's noise in a file of its own may hold. Such a file seldom says, and its name misleads:
 * Pan-STARRS's "weights" are variances. So the user's word is taken, and checked against the frame.
 */
public enum NoiseMap {
    VARIANCE("variances", "noise.referenceVariance, or for the target as a noise of the type map"),
    SIGMA("standard deviations", "sigmas.reference or sigmas.target"),
    WEIGHT("inverse variances", "weights.reference or weights.target");

    /** Resampling hides up to a few times the variance, and crowding adds as much to the scatter. */
    private static final double GREATEST_MISMATCH = 10;

    /** A lattice of this many pixels each way knows the scatter to 2%. */
    private static final int SIDE = 64;

    private final String meaning;
    private final String keys;

    NoiseMap(String meaning, String keys) {
        this.meaning = meaning;
        this.keys = keys;
    }

    /** NaN unless the value is positive and finite. */
    private double variance(double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            return Double.NaN;
        }
        return switch (this) {
            case VARIANCE -> value;
            case SIGMA -> value * value;
            case WEIGHT -> 1 / value;
        };
    }

    /** The frame with the map's variance. A sigma or a weight that is not positive and finite masks its pixel. */
    Frame attach(Frame frame, String key, Image map) {
        Frame checked = check(frame, key, map);
        if (this == VARIANCE) {
            return checked.withVariance(map);
        }
        Image variance = map.with((x, y) -> variance(map.get(x, y)));
        Mask bad = Mask.whereNonZero(map.with((x, y) -> Double.isNaN(variance.get(x, y)) ? 1 : 0));
        return checked.withVariance(variance).withMask(frame.mask().map(bad::or).orElse(bad));
    }

    /** The frame, with a note if its pixels scatter as another kind of map would say, or if weights are only relative. */
    public Frame check(Frame frame, String key, Image map) {
        Image pixels = frame.pixels();
        double[] steps = new double[SIDE * SIDE];
        double[] values = new double[SIDE * SIDE];
        int count = 0;
        for (int y = 0; y < pixels.height(); y += pixels.height() / SIDE + 1) {
            for (int x = 0; x + 2 < pixels.width(); x += pixels.width() / SIDE + 1) {
                double step = pixels.get(x + 2, y) - pixels.get(x, y);
                if (Double.isFinite(step) && Double.isFinite(variance(map.get(x, y)))) {
                    steps[count] = step;
                    values[count++] = map.get(x, y);
                }
            }
        }
        double scatter = count < SIDE ? 0 : Math.pow(Robust.sigma(steps, count), 2) / 2;
        double typical = count < SIDE ? 1 : Robust.median(values, count);
        if (scatter == 0 || fits(typical, scatter)) {
            return frame;
        }
        return remedy(typical, scatter)
                .map(remedy -> frame.withNote(String.format(
                        Locale.ROOT,
                        "%s is read as %s, which make the noise of %s %.3g, but its pixels scatter by %.3g; %s",
                        key,
                        meaning,
                        frame.name(),
                        Math.sqrt(variance(typical)),
                        Math.sqrt(scatter),
                        remedy)))
                .orElse(frame);
    }

    private boolean fits(double value, double scatter) {
        return Math.abs(Math.log(variance(value) / scatter)) < Math.log(GREATEST_MISMATCH);
    }

    private Optional<String> remedy(double value, double scatter) {
        for (NoiseMap other : values()) {
            if (other.fits(value, scatter)) {
                return Optional.of(
                        "the values would fit as " + other.meaning + ". If so, give the file as " + other.keys);
            }
        }
        return this == WEIGHT
                ? Optional.of("if the weights are only relative, scale them or leave the key out")
                : Optional.empty();
    }
}
