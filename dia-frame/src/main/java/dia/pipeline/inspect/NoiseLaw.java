package dia.pipeline.inspect;

/**
 * A pixel's variance as a function of its value: {@code skyVariance + (value - skyLevel) / gain}. Written about the
 * sky, it holds whether or not the sky was taken off. Immutable.
 */
public final class NoiseLaw {
    /** Where the gain came from. */
    public enum GainSource {
        /** The settings gave it. */
        GIVEN,
        /** The header, times the number of exposures if that fits better; the pixels do not contradict it. */
        HEADER,
        /** The sky's level over its variance, which neglects read noise and any pedestal. */
        SKY,
        /** The rise of the pixel-to-pixel noise on the stars. */
        STARS,
        /** The rise of the frame's own variance plane on the stars. */
        VARIANCE_PLANE,
        /** Nothing tells it: only a second frame can. */
        ASSUMED
    }

    /** A gain, and the standard error of its natural logarithm. */
    record Gain(double value, double error, GainSource source) {}

    /** No pixel, however low, is given less than this share of the sky's variance. */
    static final double FLOOR = 0.25;

    private final double skyLevel;
    private final double skyVariance;
    private final double correlation;
    private final Gain gain;

    NoiseLaw(double skyLevel, double skyVariance, double correlation, Gain gain) {
        this.skyLevel = skyLevel;
        this.skyVariance = skyVariance;
        this.correlation = correlation;
        this.gain = gain;
    }

    /** The law of uncorrelated pixels, with a gain that counts as given. */
    public static NoiseLaw of(double skyLevel, double skyVariance, double gain) {
        if (!(skyVariance > 0 && gain > 0 && Double.isFinite(skyLevel + skyVariance + gain))) {
            throw new IllegalArgumentException("a noise law needs a finite sky, and a variance and a gain above 0, not "
                    + skyLevel + ", " + skyVariance + " and " + gain);
        }
        return new NoiseLaw(skyLevel, skyVariance, 0, new Gain(gain, 0, GainSource.GIVEN));
    }

    NoiseLaw withSkyVariance(double variance) {
        return new NoiseLaw(skyLevel, variance, correlation, gain);
    }

    /** The median of the sky map. */
    public double skyLevel() {
        return skyLevel;
    }

    /** The variance of a pixel at the sky level, read noise included and the confusion of faint stars left out. */
    public double skyVariance() {
        return skyVariance;
    }

    public double skySigma() {
        return Math.sqrt(skyVariance);
    }

    /** The effective gain, in electrons per unit of the pixels. */
    public double gain() {
        return gain.value();
    }

    /** The gain's relative standard error: 0 if it was given, and about 1 if it is a guess. */
    public double gainError() {
        return gain.error();
    }

    public GainSource gainSource() {
        return gain.source();
    }

    /** The correlation of the noise in adjacent pixels: 0 in a raw frame, up to about a half in a resampled one. */
    public double neighbourCorrelation() {
        return correlation;
    }

    public double variance(double value) {
        return Math.max(skyVariance + (value - skyLevel) / gain.value(), FLOOR * skyVariance);
    }
}
