package dia.pipeline.detection;

import dia.core.model.Kernel;
import dia.pipeline.candidates.ScoredDifference;
import dia.pipeline.detection.Stamp.Fit;
import dia.pipeline.detection.Stamp.Term;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.photometry.Trail;
import dia.pipeline.statistics.Evidence;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What a peak may be. Each hypothesis is a model of the pixels around it, and the likeliest names it. All but the plain
 * point source have the odds against them, so a peak whose pixels cannot tell is taken for a source.
 */
final class Hypotheses {
    /** The share of the seeing's second moments by which a source may differ from the PSF: 12% of its width. */
    private static final double PSF_ERROR = 0.25;

    /** The share by which a host may differ between the frames, as it does in another telescope's filter. */
    private static final double COLOUR_ERROR = 0.1;

    /** @param flags none for a source */
    private record Hypothesis(Flags flags, double misfit, double odds) {}

    private final Stamp stamp;
    /** The mean variance of the brighter frame's own PSF, in the stamp's pixels. */
    private final double seeing;

    private final Ellipse star;
    private final Ellipse seen;
    /** The share of the star's variance that is the seeing's, and not a kernel's. */
    private final double optics;

    private final List<Hypothesis> all = new ArrayList<>();

    private Hypotheses(Stamp stamp, SecondMoments seeing) {
        this.stamp = stamp;
        this.seeing = seeing.sigma() * seeing.sigma();
        star = Ellipse.fitting(stamp, stamp.psf);
        seen = Ellipse.fitting(stamp, stamp.light);
        optics = Math.min(1, this.seeing / Math.sqrt(star.along() * star.across()));
    }

    /**
     * The flags of the likeliest hypothesis.
     *
     * @param sign of the peak
     * @param lobe where the score nearby is most of the other sign
     */
    static Flags judge(
            ScoredDifference scored, PixelPosition at, double sign, PixelPosition lobe, Measurement measured) {
        MatchedPair pair = scored.pair();
        Stamp change = Stamp.of(scored.difference(), at, sign, measured);
        if (!(change.flux > 0)) {
            return Flags.of(Flag.SHAPE);
        }
        Inspection brighter = sign > 0 ? pair.target() : pair.reference();
        SecondMoments seeing = brighter.psf().moments();
        Hypotheses onDifference =
                new Hypotheses(change, sign > 0 ? seeing : pair.alignment().onTarget(seeing));
        LocalMatch match = pair.at(at.x(), at.y());
        onDifference.addSourcesAndResiduals(scene(pair, match, change, sign));
        onDifference.addDefects(sign > 0 ? match.onTarget() : match.onReference(), at);
        onDifference.addOtherShapes(change.draw(scored.difference().psfAt(lobe), lobe, 1));

        // A kernel blurs away what tells a defect or a hole from a star, so those are also sought in the frames
        // themselves.
        Stamp onTarget = Stamp.of(pair.target(), at);
        Stamp onReference =
                Stamp.of(pair.reference(), pair.alignment().transform().toReference(at.x(), at.y()));
        Hypotheses onFrame = new Hypotheses(sign > 0 ? onTarget : onReference, seeing);
        double forHole = sign > 0 ? forHole(onReference, onTarget) : forHole(onTarget, onReference);
        return onDifference
                .likeliest()
                .with(Flag.COSMIC_RAY, onFrame.isDefect())
                .with(Flag.HOLE, forHole > Evidence.VERY_STRONG)
                .with(Flag.STREAK, Trail.passesThrough(scored.score(), at, sign, change.fwhm));
    }

    /**
     * The light that both frames have: the fainter one as it was subtracted, by way of the smaller kernel, with as much of
     * the change's noise as makes the two noises independent.
     */
    private static double[] scene(MatchedPair pair, LocalMatch match, Stamp change, double sign) {
        boolean byTarget = match.onTarget().radius() <= match.onReference().radius();
        double[] frame = byTarget
                ? change.filtered(pair.target().repaired(), 0, match.onTarget())
                : change.filtered(
                        pair.registered().frame().pixels(), pair.registered().margin(), match.onReference());
        double[] fainter = change.each(i -> byTarget == (sign > 0) ? frame[i] - change.light[i] : frame[i]);
        double level = Robust.median(change.rim(fainter));
        double ofTarget = match.targetSkyVariance() * match.onTarget().sumOfSquares();
        double ofReference = match.referenceSkyVariance() * match.onReference().sumOfSquares();
        double share = (sign > 0 ? ofReference : ofTarget) / (ofTarget + ofReference);
        double most = 3 * Math.sqrt(ofTarget + ofReference);
        return change.each(i -> Double.isFinite(fainter[i] - level)
                ? fainter[i] - level + share * Math.max(-most, Math.min(most, change.light[i]))
                : 0);
    }

    private List<Term> point() {
        return joined(
                List.of(Term.free(stamp.psf)),
                stamp.shifts(stamp.psf, PSF_ERROR * Math.sqrt(seeing) * stamp.flux),
                stamp.blurs(stamp.psf, PSF_ERROR * seeing * stamp.flux));
    }

    /**
     * A point source, alone or on top of what the subtraction leaves of the scene; and those residuals alone: the scene's
     * slopes where it has moved, and its curvatures where the seeing is ill matched.
     */
    private void addSourcesAndResiduals(double[] scene) {
        List<Term> point = point();
        List<Term> moved = stamp.shifts(scene, stamp.fwhm);
        List<Term> blurred = joined(moved, stamp.blurs(scene, seeing));
        List<Term> scaled = List.of(new Term(scene, COLOUR_ERROR));
        addResidual(Flag.DIPOLE, moved, scaled, Evidence.VERY_STRONG);
        addResidual(Flag.SEEING, blurred, scaled, 1.5 * Evidence.VERY_STRONG);
        // The residuals are expansions, and a source that only mends their last tenth is not needed.
        double needed = leastMisfit() - power() / 10;
        addSource(point, 0, Double.POSITIVE_INFINITY);
        addSource(joined(point, blurred, scaled), 2 * Evidence.VERY_STRONG, needed);
    }

    /** The scene may be a little brighter or fainter as well, if that is the lesser part of the peak. */
    private void addResidual(Flag flag, List<Term> terms, List<Term> scaled, double odds) {
        double alone = stamp.fit(terms).misfit();
        double misfit = alone < stamp.fit(scaled).misfit()
                ? stamp.fit(joined(terms, scaled)).misfit()
                : alone;
        all.add(new Hypothesis(Flags.of(flag), misfit, odds));
    }

    /** On a frame, a source may lie on anything that is no narrower than a star. A defect must be the greater part of the light. */
    private boolean isDefect() {
        if (!(stamp.flux > 0)) {
            return false;
        }
        addTrack();
        all.add(new Hypothesis(Flags.NONE, stamp.fit(point()).misfit(), 0));
        all.add(new Hypothesis(Flags.NONE, stamp.fit(blob(1)).misfit(), 0));
        return !likeliest().isEmpty() && all.get(0).misfit() < clutter();
    }

    /** It counts only if it is the source that would be listed: within a half of the peak's flux. */
    private void addSource(List<Term> terms, double odds, double needed) {
        Fit fit = stamp.fit(terms);
        if (Math.abs(fit.firstAmplitude() - stamp.flux) < stamp.flux / 2 && fit.misfit() < needed) {
            all.add(new Hypothesis(Flags.NONE, fit.misfit(), odds));
        }
    }

    /** A defect has not come through the optics. It is one pixel, through its frame's kernel, or a track. */
    private void addDefects(Kernel kernel, PixelPosition at) {
        double[] hit = stamp.draw(kernel, at, -1);
        add(Flag.COSMIC_RAY, joined(List.of(Term.free(hit)), stamp.shifts(hit, stamp.flux)));
        addTrack();
    }

    /** Even once it has been resampled, it lacks at least half of the seeing across its length. */
    private void addTrack() {
        double across = star.variance(seen.angle() + Math.PI / 2);
        add(Flag.COSMIC_RAY, ellipse(seen.along(), Math.min(seen.across(), across * (1 - optics / 2))));
    }

    /** A blob, which has the seeing twice over along its length; a source that has moved far; and clutter. */
    private void addOtherShapes(double[] opposite) {
        add(Flag.SHAPE, blob(1 + optics));
        add(Flag.DIPOLE, List.of(Term.free(stamp.each(i -> stamp.psf[i] - opposite[i]))));
        all.add(new Hypothesis(Flags.of(Flag.SHAPE), clutter(), Evidence.VERY_STRONG));
    }

    /** Light of no shape at all is likelier than a model that leaves, beyond the noise, half of the peak's power. */
    private double clutter() {
        return stamp.expected + 3 * Math.sqrt(2 * stamp.expected) + power() / 2;
    }

    private double power() {
        return stamp.flux * stamp.flux * stamp.power(stamp.psf);
    }

    private double leastMisfit() {
        return all.stream().mapToDouble(Hypothesis::misfit).min().orElseThrow();
    }

    /** As wide as a star at least, and so many times its variance long. */
    private List<Term> blob(double length) {
        return ellipse(
                Math.max(seen.along(), length * star.variance(seen.angle())),
                Math.max(seen.across(), star.variance(seen.angle() + Math.PI / 2)));
    }

    private List<Term> ellipse(double along, double across) {
        return List.of(Term.free(new Ellipse(seen.x(), seen.y(), seen.angle(), along, across).draw(stamp)));
    }

    private void add(Flag flag, List<Term> terms) {
        all.add(new Hypothesis(Flags.of(flag), stamp.fit(terms).misfit(), Evidence.VERY_STRONG));
    }

    /** Where even the best model misfits, the noise is taken to be that much higher. */
    private Flags likeliest() {
        double excess = Math.max(1, leastMisfit() / stamp.expected);
        return all.stream()
                .min(Comparator.comparingDouble(one -> one.misfit() / excess + one.odds()))
                .orElseThrow()
                .flags();
    }

    /**
     * Twice the log of the likelihood that the brighter frame shows bare sky over a hole in the fainter, against that of a
     * source, whose flux is negative in neither.
     */
    private static double forHole(Stamp fainter, Stamp brighter) {
        return Math.pow(Math.min(0, fainter.prominence()), 2) - Math.pow(Math.max(0, brighter.prominence()), 2);
    }

    @SafeVarargs
    private static List<Term> joined(List<Term>... parts) {
        List<Term> terms = new ArrayList<>();
        for (List<Term> part : parts) {
            terms.addAll(part);
        }
        return terms;
    }
}
