package dia.hotpants;

import java.util.Arrays;
import java.util.List;

/**
 * The variance of the residuals, as a constant for the sky and a part that grows with the light above it. Boxes
 * are judged against it. Callers of HOTPANTS often pass no gain, or frames without their sky, and the variance that the
 * flags state would then condemn the brightest stars or the faintest.
 */
record MeasuredNoise(double sky, double skyVariance, double slope) {
    /** Pixels this many sigmas above the sky are those of stars. */
    private static final double STAR_LEVEL = 5;

    /** The median of χ² with one degree of freedom. */
    private static final double MEDIAN_CHI_SQUARED = 0.4549;

    /** Pixels of 32 bits are rounded to about this share of their value, so no residual is known better. */
    private static final double ROUNDING = 1e-7;

    /** The variance for a measured scatter, which is above 0 even in frames with no noise. */
    static double varianceOf(double scatter, double peak) {
        return Math.pow(Math.max(scatter, ROUNDING * Math.abs(peak)), 2) + Double.MIN_NORMAL;
    }

    /** Both parts come from medians, so a few stars that vary or fit badly do not move them. */
    static MeasuredNoise of(List<Residual> residuals) {
        int size = residuals.stream().mapToInt(box -> box.values().length).sum();
        int step = Math.max(1, size / (4 * Spread.SAMPLE)) | 1;
        float[] levels = new float[size / step + residuals.size()];
        float[] values = new float[levels.length];
        int count = 0;
        double peak = 0;
        for (Residual box : residuals) {
            for (int i = 0; i < box.values().length; i += step) {
                peak = Math.max(peak, Math.abs(box.model()[i]));
                levels[count] = box.model()[i];
                values[count++] = box.values()[i];
            }
        }
        double sky = Spread.robust(levels, count).centre();
        int faint = 0;
        for (int i = 0; i < count; i++) {
            if (levels[i] <= sky) {
                values[faint++] = values[i];
            }
        }
        double skyVariance = varianceOf(Spread.robust(values, faint).scatter(), peak);
        return new MeasuredNoise(sky, skyVariance, slope(residuals, size, sky, skyVariance));
    }

    /** Each star pixel has one slope that would give it the median χ²; half of them should lie on each side. */
    private static double slope(List<Residual> residuals, int size, double sky, double skyVariance) {
        float[] slopes = new float[size];
        int count = 0;
        double least = STAR_LEVEL * Math.sqrt(skyVariance);
        for (Residual box : residuals) {
            for (int i = 0; i < box.values().length; i++) {
                double light = box.model()[i] - sky;
                if (light > least) {
                    slopes[count++] =
                            (float) ((Math.pow(box.values()[i], 2) / MEDIAN_CHI_SQUARED - skyVariance) / light);
                }
            }
        }
        Arrays.sort(slopes, 0, count);
        return Math.max(0, slopes[count / 2]);
    }

    double variance(double expected) {
        return skyVariance + slope * Math.max(0, expected - sky);
    }
}
