package dia.core.model;

import dia.api.ConfigurationException;

/** The optional steps before a fit. A solution records them, and repeats them when it is applied. Immutable. */
public final class Preparation {
    /** The widest blur, as a standard deviation in pixels. */
    public static final double MAX_BLUR = 20;

    private static final Preparation NONE = new Preparation(0, 0, 0, false);
    private static final double BLUR_REACH = 3.5;

    private final double referenceSky;
    private final double referenceBlur;
    private final double targetBlur;
    private final boolean fillsFlaws;

    private Preparation(double referenceSky, double referenceBlur, double targetBlur, boolean fillsFlaws) {
        this.fillsFlaws = fillsFlaws;
        if (!Double.isFinite(referenceSky)) {
            throw new ConfigurationException("the reference's sky must be finite, not " + referenceSky);
        }
        this.referenceSky = referenceSky;
        this.referenceBlur = checkBlur(referenceBlur);
        this.targetBlur = checkBlur(targetBlur);
    }

    private static double checkBlur(double sigma) {
        if (!(sigma >= 0 && sigma <= MAX_BLUR)) {
            throw new ConfigurationException("a blur must be 0 to " + MAX_BLUR + " pixels, not " + sigma);
        }
        return sigma;
    }

    /** The frames are fitted as they are. */
    public static Preparation none() {
        return NONE;
    }

    /**
     * Takes a level off the reference, which weakens the anti-correlation of scale and background. It changes the model
     * unless the background's degree is at least the scale's. The reference's variance is left as it is.
     */
    public Preparation withReferenceSky(double level) {
        return new Preparation(level, referenceBlur, targetBlur, fillsFlaws);
    }

    /** Blurs the reference with a Gaussian of this standard deviation in pixels. */
    public Preparation withReferenceBlur(double sigma) {
        return new Preparation(referenceSky, sigma, targetBlur, fillsFlaws);
    }

    /** Blurs the target with a Gaussian of this standard deviation in pixels. The difference is then blurred too. */
    public Preparation withTargetBlur(double sigma) {
        return new Preparation(referenceSky, referenceBlur, sigma, fillsFlaws);
    }

    /**
     * Fills the reference's bad pixels from their neighbours. Such a pixel then blanks the difference only where the kernel is strong,
     * and a saturated one also where the light that it lacks may outweigh the noise; under the rest of the footprint, pixels are marked as suspect, and are still not fitted.
     */
    public Preparation withFlawsFilled() {
        return new Preparation(referenceSky, referenceBlur, targetBlur, true);
    }

    public boolean fillsFlaws() {
        return fillsFlaws;
    }

    public double referenceSky() {
        return referenceSky;
    }

    public double referenceBlur() {
        return referenceBlur;
    }

    public double targetBlur() {
        return targetBlur;
    }

    /** The weights that blur the reference; a single 1 if it is not blurred. */
    public Kernel referenceBlurKernel() {
        return gaussian(referenceBlur);
    }

    /** The weights that blur the target; a single 1 if it is not blurred. */
    public Kernel targetBlurKernel() {
        return gaussian(targetBlur);
    }

    /** A Gaussian sampled at the pixels' centres out to 3.5 σ, with a sum of one. */
    private static Kernel gaussian(double sigma) {
        int radius = (int) Math.ceil(BLUR_REACH * sigma - 0.5);
        Kernel raw =
                Kernel.of(radius, (r, s) -> r == 0 && s == 0 ? 1 : Math.exp(-(r * r + s * s) / (2 * sigma * sigma)));
        double sum = raw.sum();
        return Kernel.of(radius, (r, s) -> raw.get(r, s) / sum);
    }
}
