package dia.pipeline.arrangement;

import dia.core.model.Preparation;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.Direction;
import java.util.Locale;
import java.util.Optional;

/**
 * Chooses which frame is convolved, and how each is blurred first. A kernel can widen a profile exactly, but narrows it only by
 * amplifying noise, so the convolved frame should be the sharper one in every direction.
 */
public final class DirectionChoice {
    /** A kernel narrows a profile's variance by this share without raising the noise much. */
    private static final double NARROWING = 0.12;

    /** And by this much more if it widens the profile along the other axis, or if the frame has little noise. */
    private static final double LEEWAY = 0.1;

    /**
     * The convolved frame's noise pulls the kernel towards a smoother and fainter one, the more so the less that frame must
     * be widened. A target with this many times the reference's variance, for equal widths, is blurred instead.
     */
    private static final double NOISY_TARGET = 2.5;

    /** The same for a reference, which must be noisier still before the target's pixels are touched. */
    private static final double NOISY_REFERENCE = 8;

    /** Below this FWHM a star's pixels do not tell how it would look half a pixel away. */
    private static final double UNDERSAMPLED = 2;

    /** From this FWHM on, the kernel itself smooths as much as a blur against undersampling would. */
    private static final double WELL_SAMPLED = 3;

    private static final double ANTI_ALIASING = 1;

    /** A narrower Gaussian, sampled on pixels, blurs far less than its width says. */
    private static final double LEAST_BLUR = 0.6;

    private DirectionChoice() {}

    /** Chooses whatever the request leaves open. */
    public static Direction choose(DesignRequest given) {
        return choose(given, UNDERSAMPLED, Optional.empty());
    }

    /** The choice that convolves the other frame, unless the request forbids it. */
    public static Optional<Direction> opposite(Direction usual, DesignRequest given) {
        return given.convolvesTarget().isPresent()
                ? Optional.empty()
                : Optional.of(choose(given, UNDERSAMPLED, Optional.of(!usual.convolvesTarget())));
    }

    /**
     * The choice for frames that are taken to be undersampled, if they may be: a star with a sharp core and wide wings can
     * be undersampled at a FWHM that would do for a Gaussian.
     */
    public static Optional<Direction> againstAliasing(DesignRequest given) {
        Direction usual = choose(given);
        Direction blurred = choose(given, WELL_SAMPLED, Optional.empty());
        return blurred.targetBlur() == usual.targetBlur() ? Optional.empty() : Optional.of(blurred);
    }

    private static Direction choose(DesignRequest given, double sampledFrom, Optional<Boolean> needed) {
        AlignedPair frames = given.pair();
        SecondMoments reference =
                frames.alignment().onTarget(frames.reference().psf().moments());
        SecondMoments target = frames.target().psf().moments();
        boolean blursGiven = given.referenceBlur().isPresent();
        double sharpest = fwhm(Math.min(reference.minor(), target.minor()));
        double widest = fwhm(Math.max(reference.minor(), target.minor()));
        boolean undersampled = sharpest < sampledFrom && widest < WELL_SAMPLED;
        double both = !blursGiven && undersampled ? ANTI_ALIASING : 0;
        double onReference = given.referenceBlur().orElse(both);
        double onTarget = given.targetBlur().orElse(both);
        SecondMoments ofReference = reference.plus(SecondMoments.round(onReference));
        SecondMoments ofTarget = target.plus(SecondMoments.round(onTarget));

        SecondMoments growth = ofTarget.minus(ofReference);
        boolean referenceServes = !narrows(ofReference, ofTarget, frames.noiseRatio());
        Optional<Boolean> asked = given.convolvesTarget();
        boolean byShape = referenceServes || growth.major() >= -growth.minor();
        double widening = Math.pow(ofTarget.sigma() / ofReference.sigma(), 2);
        boolean tooNoisy = byShape
                ? frames.noiseRatio() > NOISY_REFERENCE * widening
                : 1 / frames.noiseRatio() > NOISY_TARGET / widening;
        boolean swapped = asked.or(() -> needed).orElse(byShape == tooNoisy);
        double shortfall = swapped ? growth.major() : -growth.minor();
        boolean narrows = swapped ? narrows(ofTarget, ofReference, 1 / frames.noiseRatio()) : !referenceServes;
        if (narrows && !blursGiven) {
            double blur = Math.sqrt(both * both + Math.max(shortfall, LEAST_BLUR * LEAST_BLUR));
            blur = Math.min(Math.round(100 * blur) / 100.0, Preparation.MAX_BLUR);
            onReference = swapped ? blur : onReference;
            onTarget = swapped ? onTarget : blur;
        }
        String reason = String.format(
                Locale.ROOT,
                "to convolve the %s%s: stars are %s pixels wide in the reference and %s in the target",
                swapped ? "target" : "reference",
                asked.isPresent()
                        ? ", as asked"
                        : needed.isPresent()
                                ? ", whose stars lack the other's tail or second image"
                                : tooNoisy ? ", as the other is far noisier" : "",
                widths(reference),
                widths(target));
        if (!blursGiven && (narrows || both > 0)) {
            reason += String.format(
                    Locale.ROOT,
                    "; %s, so the reference is first blurred by %.2f pixels and the target by %.2f",
                    both > 0 ? "they are undersampled" : "that frame is not the sharper in every direction",
                    onReference,
                    onTarget);
        }
        return new Direction(swapped, onReference, onTarget, undersampled, reason);
    }

    /**
     * Whether turning one profile into another needs more narrowing than a kernel does well.
     *
     * @param noiseRatio the variance of the convolved frame over that of the other, on one flux scale
     */
    private static boolean narrows(SecondMoments from, SecondMoments to, double noiseRatio) {
        SecondMoments growth = to.minus(from);
        double allowed =
                NARROWING + (growth.major() > -growth.minor() ? LEEWAY : 0) + LEEWAY * Math.max(0, 1 - 2 * noiseRatio);
        return -growth.minor() > allowed * from.minor();
    }

    private static double fwhm(double variance) {
        return SecondMoments.FWHM_PER_SIGMA * Math.sqrt(variance);
    }

    private static String widths(SecondMoments psf) {
        return psf.elongation() < 1.15
                ? String.format(Locale.ROOT, "%.1f", SecondMoments.FWHM_PER_SIGMA * psf.sigma())
                : String.format(Locale.ROOT, "%.1f by %.1f", fwhm(psf.major()), fwhm(psf.minor()));
    }
}
