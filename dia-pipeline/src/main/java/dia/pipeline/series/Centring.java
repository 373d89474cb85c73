package dia.pipeline.series;

import dia.pipeline.flux.Flux;
import dia.pipeline.inspect.Star;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.variability.Sites;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;

/** Moves positions on a reference to the change or the star that they mean. */
final class Centring {
    /** A weaker change gives a worse position than the list or the reference does. */
    private static final double CENTRING_EVIDENCE = 100;

    /** About three standard errors of a position, in FWHM, times the signal-to-noise ratio. */
    private static final double CENTROID_RANGE = 2.5;

    private final ReferenceField reference;
    private final Optional<Double> refine;
    private final List<Sites.Site> centres;

    /** @param sites strongest first */
    Centring(List<Sites.Site> sites, ReferenceField reference, Optional<Double> refine) {
        this.reference = reference;
        this.refine = refine;
        centres = sites.stream()
                .filter(site ->
                        site.evidence() > CENTRING_EVIDENCE && site.flags().isEmpty())
                .toList();
    }

    static double distance(PixelPosition a, PixelPosition b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }

    /** A change that lies on a star, within its own error, takes the star's position if that is the surer. */
    PixelPosition placed(Sites.Site site) {
        double signalToNoise = Math.sqrt(site.evidence());
        double reach = CENTROID_RANGE * reference.inspection().psf().fwhm() / signalToNoise;
        return reference
                .starAt(site.position())
                .filter(star -> star.signalToNoise() > signalToNoise && !star.is(Star.Flag.SATURATED))
                .map(star -> new PixelPosition(star.x(), star.y()))
                .filter(at -> distance(at, site.position()) < reach)
                .orElse(site.position());
    }

    /** In a crowd, the light that varies need not be where the blend's centre is; so the change comes first. */
    Proposals.Listed centred(PixelPosition given) {
        double fwhm = Math.max(2, reference.inspection().psf().fwhm());
        Optional<PixelPosition> star = reference
                .starNear(given, refine.orElse(fwhm))
                .map(at -> refine.isEmpty() && distance(at, given) > fwhm / 2 && isCompanion(given, at) ? given : at);
        // A change that is centred elsewhere than a star which is nearer belongs to a neighbour.
        double reach = Math.min(
                refine.orElse(fwhm),
                star.map(at -> distance(at, given) + fwhm / 2).orElse(Double.MAX_VALUE));
        return centres.stream()
                .filter(site ->
                        Math.abs(site.position().x() - given.x()) < reach && distance(site.position(), given) < reach)
                .findFirst()
                .map(site -> new Proposals.Listed(placed(site), site.evidence()))
                .orElseGet(() -> new Proposals.Listed(star.orElse(given), 0));
    }

    /** Whether a place beside a star has light of its own: more than noise, and than the tenth that a poor PSF could leave. */
    private boolean isCompanion(PixelPosition place, PixelPosition star) {
        Flux own = reference.fitPsf(place);
        return own.value()
                > Math.max(
                        Math.sqrt(CENTRING_EVIDENCE) * own.error(),
                        reference.fitPsf(star).value() / 10);
    }
}
