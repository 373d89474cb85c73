package dia.testkit.sky;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;

/**
 * A detector, whose frames come bias-subtracted and flat-fielded. A pixel of value M has the variance (σ₀/F)² + M/(G F),
 * for a read noise σ₀ in ADU, a gain G and a flat field F. Immutable.
 */
public final class Ccd {
    private final double gain;
    private final double readNoise;
    private final Surface flat;
    private final double saturation;
    private final Defects defects;

    private Ccd(double gain, double readNoise, Surface flat, double saturation, Defects defects) {
        this.gain = gain;
        this.readNoise = readNoise;
        this.flat = flat;
        this.saturation = saturation;
        this.defects = defects;
    }

    /**
     * A flawless detector that never saturates.
     *
     * @param gain in electrons per ADU
     * @param readNoise in electrons
     */
    public static Ccd of(double gain, double readNoise) {
        return new Ccd(
                Require.above("the gain", gain, 0),
                Require.notNegative("the read noise", readNoise),
                Surface.constant(1),
                Double.POSITIVE_INFINITY,
                new Defects(0, 0, 0, 0));
    }

    /** The sensitivity that has been divided out of the frames, and shows only in their noise. */
    public Ccd withFlat(Surface flat) {
        return new Ccd(gain, readNoise, flat, saturation, defects);
    }

    /** No pixel holds more than this many ADU; the rest bleeds up and down the column. */
    public Ccd withSaturation(double level) {
        return new Ccd(gain, readNoise, flat, Require.above("the saturation", level, 0), defects);
    }

    /** Hot pixels, 200 to 20,000 ADU too bright, which stay in their places from frame to frame. */
    public Ccd withHotPixels(int count) {
        return with(new Defects(count, defects.deadColumns(), defects.cosmicRays(), defects.trails()));
    }

    /** Columns that read 0 in every frame. */
    public Ccd withDeadColumns(int count) {
        return with(new Defects(defects.hotPixels(), count, defects.cosmicRays(), defects.trails()));
    }

    /** Cosmic rays in each frame: sharp tracks of up to 6 pixels, each 500 to 10,000 ADU too bright. */
    public Ccd withCosmicRays(int count) {
        return with(new Defects(defects.hotPixels(), defects.deadColumns(), count, defects.trails()));
    }

    /** Satellite trails across each frame, 3.5 pixels wide and 200 to 2000 ADU high. */
    public Ccd withTrails(int count) {
        return with(new Defects(defects.hotPixels(), defects.deadColumns(), defects.cosmicRays(), count));
    }

    private Ccd with(Defects changed) {
        return new Ccd(gain, readNoise, flat, saturation, changed);
    }

    /** Adds photon noise, read noise, defects and saturation to any noiseless image. */
    public Observation record(Image light, long seed) {
        Grid grid = light.grid();
        // Stream −1 keeps the noise apart from a sky that has the same seed.
        Dice dice = new Dice(seed, -1);
        float[] pixels = new float[grid.pixels()];
        float[] variance = new float[grid.pixels()];
        short[] bits = new short[grid.pixels()];
        for (int y = 0, i = 0; y < grid.height(); y++) {
            for (int x = 0; x < grid.width(); x++, i++) {
                double perAdu = gain * flat.at(grid.eta(x), grid.xi(y));
                double value = light.get(x, y);
                double electrons = Math.max(value, 0) * perAdu;
                pixels[i] =
                        (float) (value + (dice.poisson(electrons) - electrons + readNoise * dice.normal()) / perAdu);
                variance[i] = (float) ((electrons + readNoise * readNoise) / (perAdu * perAdu));
            }
        }
        defects.addTo(pixels, bits, grid, dice);
        if (Double.isFinite(saturation)) {
            for (int x = 0; x < grid.width(); x++) {
                bleed(pixels, bits, x, grid.width());
            }
        }
        return new Observation(Image.wrap(grid, pixels), light, Image.wrap(grid, variance), Mask.wrap(grid, bits));
    }

    /** Half of each pixel's excess flows each way along the column, and fills the pixels that it meets. */
    private void bleed(float[] pixels, short[] bits, int column, int width) {
        int height = pixels.length / width;
        double[] half = new double[height];
        for (int y = 0; y < height; y++) {
            half[y] = pixels[y * width + column] > saturation ? (pixels[y * width + column] - saturation) / 2 : 0;
        }
        for (int way = 0; way < 2; way++) {
            double flowing = 0;
            for (int step = 0; step < height; step++) {
                int y = way == 0 ? step : height - 1 - step;
                int i = y * width + column;
                flowing += half[y];
                if (flowing > 0) {
                    double charge = Math.min(pixels[i], saturation) + flowing;
                    pixels[i] = (float) Math.min(charge, saturation);
                    flowing = Math.max(0, charge - saturation);
                    bits[i] |= (short) MaskBit.SATURATED.value();
                }
            }
        }
    }
}
