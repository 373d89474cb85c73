package dia.pipeline.inspect;

import dia.pipeline.statistics.Selection;

/** What a few thousand pixels, spread over the frame, say of how its values were stored. */
final class PixelCensus {
    private static final int SAMPLES = 2048;

    private final MaskedImage image;
    /** The sampled values that differ from the pixel before them. */
    private final double[] values = new double[SAMPLES];

    private int varying;
    private int turning;
    private int ties;
    private double leastStep = Double.POSITIVE_INFINITY;
    private int zeros;
    private int negatives;

    PixelCensus(MaskedImage image) {
        this.image = image;
        int count = Math.min(SAMPLES, image.pixels.length);
        for (int k = 0; k < count; k++) {
            // Steps of the golden ratio cover the frame evenly, whatever its width.
            int index = (int) (k * 0.6180339887498949 % 1 * image.pixels.length);
            sample(index % image.width, index / image.width);
        }
    }

    private void sample(int x, int y) {
        float before = image.at(x - 1, y);
        float value = image.at(x, y);
        float after = image.at(x + 1, y);
        if (before != value
                && MaskedImage.isValue(before)
                && MaskedImage.isValue(value)
                && MaskedImage.isValue(after)) {
            values[varying++] = value;
            ties += value == after ? 1 : 0;
            turning += (value > before && value > after) || (value < before && value < after) ? 1 : 0;
            leastStep = Math.min(leastStep, Math.abs((double) value - before));
            zeros += value == 0 ? 1 : 0;
            negatives += value < 0 ? 1 : 0;
        }
    }

    /** Whether the pixels vary as smoothly as a model's. In noise, two pixels in three are a peak or a dip. */
    boolean isNoiseless() {
        return turning <= 0.2 * varying;
    }

    /** The chance that a pixel equals the one before it, outside flat areas; 1 if no pixel varies. */
    double tieRate() {
        return (ties + 1.0) / (varying + 1);
    }

    /** The step between values, if they are rounded so coarsely that it rivals the noise; otherwise 0. */
    double quantum() {
        return varying > 0 && tieRate() > 0.08 && !isNoiseless() ? leastStep : 0;
    }

    /** Whether the lower part of the sky's noise was set to zero, as unsigned storage does once the sky is off. */
    boolean isCutAtZero(double sigma) {
        return negatives == 0 && zeros > 0.1 * varying && leastStep < 0.2 * sigma;
    }

    /** A quantile of the values outside flat areas. */
    double quantile(double fraction) {
        return Selection.quantile(values, varying, fraction);
    }
}
