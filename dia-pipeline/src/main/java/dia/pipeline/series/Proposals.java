package dia.pipeline.series;

import dia.core.run.Execution;
import dia.pipeline.channel.Channel;
import dia.pipeline.channel.GridMap;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.inspect.Star;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.variability.Shortlist;
import dia.pipeline.variability.Sites;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The positions that one channel would have measured, on the series' grid: the listed sources, the sites of sightings, stars to
 * compare them with, and the brightest stars, whose dips may leave no peak. It keeps nothing of the reference.
 *
 * @param starsInAll how many numbers its stars may take
 * @param passedOver how many sites were too many
 * @param fwhm the reference's, on the series' grid
 */
record Proposals(
        List<Listed> listed,
        List<Sighted> sighted,
        List<FieldStar> stars,
        int starsInAll,
        int passedOver,
        double fwhm) {
    /** @param evidence that of the change on which it was centred; 0 if there is none, and -1 if it is not on the reference */
    record Listed(PixelPosition position, double evidence) {}

    record Sighted(PixelPosition position, Sites.Site site, String filter) {}

    /**
     * @param number its rank, from 1, whichever others are measured
     * @param isWatched whether its light curve is judged
     */
    record FieldStar(PixelPosition position, int number, boolean isWatched, boolean compares) {}

    private static final int COMPARISON_STARS = 150;

    /** A bright star is watched for each so many pixels, which keeps their cost to a small share of a subtraction's. */
    private static final int PIXELS_PER_STAR = 2000;

    static Proposals of(Channel channel, List<Epoch> measured, SeriesInputs inputs, Execution execution) {
        SharedInputs shared = channel.inputs();
        ReferenceField reference = shared.reference();
        GridMap map = channel.map();
        Sites gathered = new Sites(
                Epochs.median(measured.stream().map(Epoch::summary).toList(), FrameSummary.Figures::resolution));
        measured.forEach(epoch -> epoch.sightings().forEach(gathered::add));
        List<Sites.Site> all = gathered.worthMeasuring(shared.measuring().threshold());
        Centring centring = new Centring(
                all,
                reference,
                shared.job().configuration().section(SeriesKeys.PHOTOMETRY).find(SeriesKeys.REFINE));
        List<PixelPosition> places = inputs.places();
        List<Listed> listed = execution.map(places.size(), k -> {
            PixelPosition given = places.get(k);
            PixelPosition own = map.toReference().apply(given);
            Listed centred = centring.centred(own);
            return new Listed(
                    centred.position().equals(own) ? given : map.toSeries().apply(centred.position()),
                    reference.contains(own) ? centred.evidence() : -1);
        });
        int limit = shared.measuring().limit();
        List<Sighted> sighted =
                Shortlist.of(all, limit == 0 ? 0 : Shortlist.examined(limit), Sites.Site::evidence, Sites.Site::flags)
                        .stream()
                        .map(site -> new Sighted(
                                map.toSeries().apply(centring.placed(site)),
                                site,
                                channel.key().filter()))
                        .toList();
        return new Proposals(
                listed,
                sighted,
                stars(reference, map, limit, inputs.allStars(), execution),
                2 * reference.inspection().stars().size(),
                all.size() - sighted.size(),
                map.scale() * reference.inspection().psf().fwhm());
    }

    private static List<FieldStar> stars(
            ReferenceField reference, GridMap map, int limit, boolean all, Execution execution) {
        List<ReferenceField.Blend> blends = all ? reference.blends(execution) : List.of();
        Map<Star, PixelPosition> centres = new HashMap<>();
        blends.forEach(blend -> centres.put(blend.star(), blend.centre()));
        Function<Star, PixelPosition> place =
                star -> map.toSeries().apply(centres.getOrDefault(star, new PixelPosition(star.x(), star.y())));
        List<Star> whole = reference.wholeStars();
        int brightest = all
                ? whole.size()
                : Math.min(
                        limit,
                        Math.max(COMPARISON_STARS, reference.inspection().grid().pixels() / PIXELS_PER_STAR));
        List<FieldStar> stars = new ArrayList<>();
        for (int rank = 0, compared = 0; rank < whole.size(); rank++) {
            // Even steps in the square root of the rank favour the bright stars, which are few.
            boolean compares = rank >= (int) (whole.size() * Math.pow((double) compared / COMPARISON_STARS, 2));
            compared += compares ? 1 : 0;
            if (compares || rank < brightest) {
                stars.add(new FieldStar(place.apply(whole.get(rank)), rank + 1, rank < brightest, compares));
            }
        }
        if (all) {
            Set<Star> taken = Set.copyOf(whole);
            reference.inspection().stars().stream()
                    .filter(star -> !taken.contains(star))
                    .forEach(star -> stars.add(new FieldStar(place.apply(star), stars.size() + 1, false, false)));
            blends.stream()
                    .flatMap(blend -> blend.hidden().stream())
                    .limit(stars.size())
                    .forEach(at -> stars.add(new FieldStar(map.toSeries().apply(at), stars.size() + 1, false, false)));
        }
        return stars;
    }
}
