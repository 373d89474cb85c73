package dia.pipeline.series;

import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.flux.Flux;
import dia.pipeline.inspect.Star;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.table.SourceList;
import dia.pipeline.variability.Shortlist;
import dia.pipeline.variability.Sites;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The positions that get a light curve: the listed sources, the sites of sightings, stars to compare them with, and the brightest stars, whose dips may leave no peak. */
final class MeasuredPositions {
    private static final int COMPARISON_STARS = 150;
    /** A bright star is watched for each so many pixels, which keeps their cost to a small share of a subtraction's. */
    private static final int PIXELS_PER_STAR = 2000;
    /** A weaker change gives a worse position than the list or the reference does. */
    private static final double CENTRING_EVIDENCE = 100;

    /** About three standard errors of a position, in FWHM, times the signal-to-noise ratio. */
    private static final double CENTROID_RANGE = 2.5;

    final List<Placement> listed = new ArrayList<>();
    final List<Placement> sighted = new ArrayList<>();
    final List<Placement> comparison = new ArrayList<>();
    final List<Placement> watched = new ArrayList<>();
    final List<PixelPosition> positions = new ArrayList<>();
    /** One for each of {@link #sighted}. */
    final List<Sites.Site> sites;

    final int passedOver;

    private final ReferenceField reference;
    private final Optional<Double> refine;
    private final List<Sites.Site> centres;

    /** @param all strongest first */
    MeasuredPositions(
            List<SourceList.Placed> list,
            List<Sites.Site> all,
            ReferenceField reference,
            Configuration configuration,
            Execution execution) {
        this.reference = reference;
        Options settings = configuration.section(SeriesKeys.CANDIDATES);
        refine = configuration.section(SeriesKeys.PHOTOMETRY).find(SeriesKeys.REFINE);
        centres = all.stream()
                .filter(site ->
                        site.evidence() > CENTRING_EVIDENCE && site.flags().isEmpty())
                .toList();
        List<PixelPosition> refined = execution.map(list.size(), k -> refined(list.get(k)));
        for (int k = 0; k < list.size(); k++) {
            add(
                    listed,
                    refined.get(k),
                    distance(refined.get(k), list.get(k).position().orElse(refined.get(k))));
        }
        int limit = settings.get(SeriesKeys.LIMIT);
        sites = Shortlist.of(all, limit == 0 ? 0 : Shortlist.examined(limit), Sites.Site::evidence, Sites.Site::flags);
        passedOver = all.size() - sites.size();
        sites.forEach(site -> add(sighted, placed(site), 0));
        // Even steps in the square root of the rank favour the bright stars, which are few.
        List<Star> stars = reference.wholeStars();
        int brightest = Math.min(
                limit, Math.max(COMPARISON_STARS, reference.inspection().grid().pixels() / PIXELS_PER_STAR));
        for (int rank = 0; rank < stars.size(); rank++) {
            boolean compares =
                    rank >= (int) (stars.size() * Math.pow((double) comparison.size() / COMPARISON_STARS, 2));
            if (compares || rank < brightest) {
                add(
                        rank < brightest ? watched : comparison,
                        new PixelPosition(stars.get(rank).x(), stars.get(rank).y()),
                        0);
            }
            if (compares && rank < brightest) {
                comparison.add(watched.get(rank));
            }
        }
    }

    private void add(List<Placement> kind, PixelPosition position, double moved) {
        kind.add(new Placement(positions.size(), position, moved));
        positions.add(position);
    }

    private static double distance(PixelPosition a, PixelPosition b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }

    /** A change that lies on a star, within its own error, takes the star's position if that is the surer. */
    private PixelPosition placed(Sites.Site site) {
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
    private PixelPosition refined(SourceList.Placed placed) {
        if (placed.position().isEmpty()) {
            return new PixelPosition(Double.NaN, Double.NaN);
        }
        PixelPosition given = placed.position().get();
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
                .map(this::placed)
                .or(() -> star)
                .orElse(given);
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
