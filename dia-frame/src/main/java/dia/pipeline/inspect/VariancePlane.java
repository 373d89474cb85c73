package dia.pipeline.inspect;

import dia.api.Image;
import dia.api.MaskBit;
import dia.core.run.Execution;
import dia.pipeline.inspect.NoiseLaw.Gain;
import dia.pipeline.inspect.NoiseLaw.GainSource;
import dia.pipeline.statistics.Robust;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges the variance plane that came with a frame, and makes the one that the inspection hands on. */
final class VariancePlane {
    private static final int STARS = 50;

    private final MaskedImage image;
    private final @Nullable Image sound;
    private final double skyVariance;
    private final Optional<Gain> gain;

    /** A plane is sound if it agrees with the scatter of the sky, which is less sure when the noise is correlated. */
    VariancePlane(
            MaskedImage image,
            Optional<Image> offered,
            SkyNoise noise,
            SmoothMap sky,
            List<Star> stars,
            Warnings warnings) {
        this.image = image;
        skyVariance = offered.isPresent() ? noise.medianOf(offered.get()) : Double.NaN;
        double ratio = skyVariance / noise.variance();
        boolean agrees = noise.correlation() > 0 ? ratio > 0.6 && ratio < 2.5 : ratio > 0.75 && ratio < 1.4;
        if (offered.isPresent() && !agrees) {
            warnings.add(
                    "its variance plane gives %.3g on the sky, where the pixels scatter by a variance of %.3g; the"
                            + " plane is ignored",
                    skyVariance, noise.variance());
        }
        sound = agrees ? offered.get() : null;
        gain = agrees ? rise(offered.get(), sky, stars) : Optional.empty();
    }

    /** The gain that the plane implies on stars. A plane made from a weight map has only the sky's noise, and none. */
    private Optional<Gain> rise(Image plane, SmoothMap sky, List<Star> stars) {
        double[] slopes = new double[STARS];
        double[] rises = new double[STARS];
        int count = 0;
        for (int k = 0; k < stars.size() && count < STARS; k++) {
            int x = (int) Math.round(stars.get(k).x());
            int y = (int) Math.round(stars.get(k).y());
            if (!stars.get(k).is(Star.Flag.SATURATED) && image.holds(x, y, 0)) {
                rises[count] = plane.get(x, y) - skyVariance;
                slopes[count] = rises[count] / (image.at(x, y) - sky.at(x, y));
                count++;
            }
        }
        // Only the brighter stars raise the variance by more than it varies across the frame.
        int bright = 0;
        for (int k = 0; k < count; k++) {
            slopes[bright] = slopes[k];
            bright += rises[k] > 0.3 * skyVariance ? 1 : 0;
        }
        double slope = Robust.median(slopes, bright);
        boolean rising = slope > 0 && Robust.median(rises, Math.min(count, 3)) > 0.3 * skyVariance;
        return rising ? Optional.of(new Gain(1 / slope, 0.05, GainSource.VARIANCE_PLANE)) : Optional.empty();
    }

    boolean isSound() {
        return sound != null;
    }

    double skyVariance() {
        return skyVariance;
    }

    Optional<Gain> gain() {
        return gain;
    }

    /** The variance of the pixels, in 64 bits if 32 could not hold it. It is the last use of the image. */
    Image toImage(Background background, Execution execution) {
        double scale = background.law().skyVariance();
        boolean narrow = scale > 1e-30 && scale < 1e25;
        float[] variance = image.spare();
        execution.forEach(image.bands(), band -> fillBand(band, background, narrow ? 1 : scale, variance));
        if (narrow) {
            return Image.wrap(image.grid, variance);
        }
        return Image.doubles(image.grid, (x, y) -> variance[y * image.width + x] * scale);
    }

    private void fillBand(int band, Background background, double unit, float[] variance) {
        NoiseLaw law = background.law();
        float[] row = new float[image.width];
        float[] factor = new float[image.width];
        float[] sky = new float[image.width];
        double[] own = new double[sound == null ? 0 : image.width];
        for (int y = band * MaskedImage.BAND; y < Math.min(image.height, (band + 1) * MaskedImage.BAND); y++) {
            if (y % 16 == 0) {
                background.factor().readRow(y + 7.5, factor);
            }
            System.arraycopy(image.pixels, y * image.width, row, 0, row.length);
            float floor = (float) (NoiseLaw.FLOOR * law.skyVariance() / unit);
            apply(
                    row,
                    factor,
                    (float) law.skyLevel(),
                    (float) (1 / law.gain() / unit),
                    (float) (law.skyVariance() / unit),
                    floor);
            if (sound != null) {
                sound.readRow(0, y, own.length, own, 0);
                background.sky().readRow(y, sky);
                preferOwn(y, own, sky, gain.isPresent() ? 0 : 1 / law.gain(), unit, row);
            }
            System.arraycopy(row, 0, variance, y * image.width, row.length);
        }
    }

    private static void apply(float[] row, float[] factor, float level, float slope, float base, float floor) {
        for (int x = 0; x < row.length; x++) {
            float variance = base + (row[x] - level) * slope;
            row[x] = (variance < floor ? floor : variance) * factor[x];
        }
    }

    /** The law stays where the plane has no value, or describes a pixel that has since been interpolated. */
    private void preferOwn(int y, double[] own, float[] sky, double slope, double unit, float[] row) {
        int replaced = MaskBit.COSMIC_RAY.value() | MaskBit.REPAIRED.value();
        for (int x = 0, i = y * image.width; x < row.length; x++, i++) {
            if (own[x] > 0 && own[x] < Double.POSITIVE_INFINITY && (image.mask[i] & replaced) == 0) {
                row[x] =
                        (float) (Math.max(own[x] + (image.pixels[i] - sky[x]) * slope, NoiseLaw.FLOOR * own[x]) / unit);
            }
        }
    }
}
