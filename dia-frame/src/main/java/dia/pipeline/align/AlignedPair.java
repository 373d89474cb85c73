package dia.pipeline.align;

import dia.api.basis.BasisFunction;
import dia.core.run.Execution;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.SecondMoments;
import org.jspecify.annotations.Nullable;

/** Two inspected frames, and where one lies on the other. The reference is moved once, for all who ask. Safe to share between threads. */
public final class AlignedPair {
    /** A kernel for stars with haloes reaches some 3.3 FWHM, and a blur against undersampling 5 pixels more. */
    private static final double MARGIN_IN_FWHM = 3.5;

    private static final int MARGIN_FOR_BLUR = 6;

    private final Inspection reference;
    private final Inspection target;
    private final Alignment alignment;
    private @Nullable Registration registered;

    private AlignedPair(Inspection reference, Inspection target, Alignment alignment) {
        this.reference = reference;
        this.target = target;
        this.alignment = alignment;
    }

    public static AlignedPair of(Inspection reference, Inspection target, Alignment alignment) {
        return new AlignedPair(reference, target, alignment);
    }

    /** On its own grid. */
    public Inspection reference() {
        return reference;
    }

    public Inspection target() {
        return target;
    }

    public Alignment alignment() {
        return alignment;
    }

    /** The variance of the reference's sky over the target's, on the target's grid and flux scale. */
    public double noiseRatio() {
        double area = Math.abs(alignment.transform().jacobian().determinant());
        return Math.pow(alignment.fluxRatio().orElse(1), 2)
                * area
                * reference.noise().skyVariance()
                / target.noise().skyVariance();
    }

    /**
     * The reference on the target's grid. It is moved again only for an unusually wide margin, or for one after none was wanted.
     *
     * @param margin the least that it must have; 0 for none at all
     */
    public synchronized Registration registered(int margin, Execution execution) {
        Registration known = registered;
        if (known == null || known.margin() < margin) {
            known = alignment.register(reference.frame(), margin == 0 ? 0 : Math.max(margin, usualMargin()), execution);
        }
        registered = margin == 0 ? known.withoutMargin() : known;
        return registered;
    }

    private int usualMargin() {
        double sigma = Math.sqrt(Math.max(
                alignment.onTarget(reference.psf().moments()).major(),
                target.psf().moments().major()));
        return (int) Math.min(BasisFunction.MAX_RADIUS, MARGIN_IN_FWHM * SecondMoments.FWHM_PER_SIGMA * sigma)
                + MARGIN_FOR_BLUR;
    }
}
