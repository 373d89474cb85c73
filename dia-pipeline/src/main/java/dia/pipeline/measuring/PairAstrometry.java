package dia.pipeline.measuring;

import dia.api.Grid;
import dia.api.io.Header;
import dia.pipeline.align.Transform;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.Locale;
import java.util.Optional;

/**
 * Where a target's pixels lie on the sky, by the better of a pair's two WCSs. One with distortion terms has been fitted
 * to stars, while a plain one may be no more than the telescope's pointing. Between equals the reference's is taken, as
 * a template is usually a survey's or a stack's. Immutable.
 */
public final class PairAstrometry {
    private final Optional<Wcs> target;
    private final Optional<Wcs> reference;
    private final Transform transform;
    private final double fwhm;
    private final boolean byReference;

    public PairAstrometry(MatchedPair pair) {
        this(pair, Optional.empty());
    }

    /** @param solved the reference's header, if a catalogue has checked its WCS: then no other counts */
    public PairAstrometry(MatchedPair pair, Optional<Header> solved) {
        target = solved.isPresent()
                ? Optional.empty()
                : Wcs.of(pair.target().frame().header());
        reference = Wcs.of(solved.orElse(pair.reference().frame().header()));
        transform = pair.alignment().transform();
        fwhm = pair.target().psf().fwhm();
        byReference = merit(reference) >= merit(target);
    }

    private static int merit(Optional<Wcs> wcs) {
        return wcs.map(system -> system.type().endsWith("-SIP") || system.type().equals("TPV") ? 2 : 1)
                .orElse(0);
    }

    /** Whether it is the reference's WCS that counts. */
    public boolean isByReference() {
        return byReference;
    }

    /** The position on the target, which may lie outside it. */
    public Optional<PixelPosition> toTarget(SkyPosition position) {
        return byReference
                ? reference.flatMap(system -> system.toPixel(position)).map(at -> transform.toTarget(at.x(), at.y()))
                : target.flatMap(system -> system.toPixel(position));
    }

    public Optional<SkyPosition> toSky(PixelPosition onTarget) {
        return toSky(onTarget, byReference);
    }

    private Optional<SkyPosition> toSky(PixelPosition onTarget, boolean throughReference) {
        PixelPosition at = throughReference ? transform.toReference(onTarget.x(), onTarget.y()) : onTarget;
        return (throughReference ? reference : target).flatMap(system -> system.toSky(at.x(), at.y()));
    }

    /** If the two would put a star in the middle of the target at places that can be told apart. */
    Optional<String> warning() {
        Grid grid = transform.targetGrid();
        PixelPosition middle = new PixelPosition(grid.width() / 2.0, grid.height() / 2.0);
        return toSky(middle, true)
                .flatMap(one -> toSky(middle, false).map(one::arcsecondsTo))
                .filter(apart -> apart > fwhm / 2 * target.orElseThrow().pixelScale())
                .map(apart -> String.format(
                        Locale.ROOT,
                        "the two frames' WCSs put the same stars %.1f arcseconds apart; the candidates' ra and dec are by"
                                + " the %s's, so check them against a catalogue",
                        apart,
                        byReference ? "reference" : "target"));
    }

    /** The side of a target's pixel in arcseconds; NaN if there is no WCS. */
    double pixelScale() {
        return target.map(Wcs::pixelScale)
                .or(() -> reference.map(
                        system -> system.pixelScale() * transform.jacobian().scale()))
                .orElse(Double.NaN);
    }
}
