package dia.pipeline.series;

import dia.api.plugin.Options;
import dia.pipeline.channel.GridMap;
import dia.pipeline.channel.SeriesGrid;
import dia.pipeline.configuration.CatalogKeys;
import dia.pipeline.relative.ComparisonEnsemble;
import dia.pipeline.relative.Detrending;
import dia.pipeline.relative.FluxSeries;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** One filter's comparison stars, and the light curves that are relative to them. */
final class Normalisation {
    /** The brightest so many hold nearly all the weight, since that falls with a star's flux. */
    private static final int CANDIDATES = 60;

    /** A comparison star, with its share of the ensemble and its scatter about the others as a share of its flux. */
    record Star(Source source, double weight, double scatter) {}

    private final List<Source> stars;
    private final boolean areChosen;
    private final ComparisonEnsemble ensemble;
    private final Exposures exposures;
    private final SkyClock clock;
    private final SeriesGrid grid;
    private final List<CatalogKeys.Regressor> regressors;
    private final double fwhm;

    /** @param place of the band among the series' */
    Normalisation(
            Band band,
            int place,
            Catalogue catalogue,
            Exposures exposures,
            SkyClock clock,
            SeriesGrid grid,
            Options photometry) {
        this.exposures = exposures;
        this.clock = clock;
        this.grid = grid;
        fwhm = catalogue.fwhm;
        regressors = photometry.find(CatalogKeys.DETREND).orElse(List.of()).stream()
                .distinct()
                .toList();
        areChosen = !catalogue.chosen.isEmpty();
        stars = areChosen
                ? catalogue.chosen.stream().map(star -> star.in(place)).toList()
                : catalogue.comparison.stream()
                        .map(star -> star.in(place))
                        .filter(star -> star.referenceFlux() > 0
                                && star.flags().isEmpty()
                                && star.significance() < catalogue.threshold())
                        .sorted(Comparator.comparingDouble(star -> -star.referenceFlux()))
                        .limit(CANDIDATES)
                        .toList();
        List<FluxSeries> curves = new ArrayList<>();
        band.forEach(
                stars.stream().map(Source::column).toList(),
                (rows, k) -> curves.add(exposures.fluxes(rows, stars.get(k).referenceFlux())));
        ensemble = areChosen
                ? ComparisonEnsemble.of(curves, exposures.days.length)
                : ComparisonEnsemble.among(curves, exposures.days.length);
    }

    /** All that the user chose, or else those that count. */
    List<Star> stars() {
        return IntStream.range(0, stars.size())
                .mapToObj(k -> new Star(stars.get(k), ensemble.weight(k), ensemble.scatter(k)))
                .filter(star -> areChosen || star.weight() > 0)
                .toList();
    }

    /** With a level of one, at each of the {@link Exposures}. */
    FluxSeries of(Source source, Rows rows) {
        int itself = IntStream.range(0, stars.size())
                .filter(k -> Centring.distance(stars.get(k).position(), source.position()) < fwhm / 2)
                .findFirst()
                .orElse(-1);
        FluxSeries relative = ensemble.normalise(exposures.fluxes(rows, source.referenceFlux()), itself);
        if (regressors.isEmpty()) {
            return relative;
        }
        // Frames without a time keep their order.
        double[] times = Arrays.stream(exposures.days).allMatch(Double::isFinite)
                ? exposures.days
                : IntStream.range(0, exposures.days.length).asDoubleStream().toArray();
        return Detrending.of(
                        relative,
                        times,
                        regressors.stream()
                                .flatMap(regressor -> figures(regressor, source).stream())
                                .map(figure -> exposures.of(rows, figure))
                                .toList())
                .flux();
    }

    private List<ToDoubleFunction<Epoch>> figures(CatalogKeys.Regressor regressor, Source source) {
        Optional<SkyPosition> onSky = grid.onSky(source.position());
        Function<Epoch, PixelPosition> onDetector =
                epoch -> epoch.onFrame(source.position()).orElse(GridMap.NOWHERE);
        return switch (regressor) {
            case AIRMASS -> List.of(epoch -> clock.airmass(epoch, onSky));
            case SEEING -> List.of(Epoch::fwhm);
            case POSITION ->
                List.of(
                        epoch -> onDetector.apply(epoch).x(),
                        epoch -> onDetector.apply(epoch).y());
        };
    }

    /** What the user asked for, and cannot have. */
    List<String> warnings(Band band) {
        List<String> warnings = new ArrayList<>();
        String which = band.filter().isEmpty() ? "" : " in " + band.filter();
        for (Star star : areChosen ? stars() : List.<Star>of()) {
            if (!(star.weight() > 0)) {
                warnings.add("photometry.comparison: " + star.source().id() + " has no flux" + which
                        + ", as when a star is saturated or off the frames; choose another");
            }
        }
        if (regressors.contains(CatalogKeys.Regressor.AIRMASS)
                && band.epochs().stream().noneMatch(epoch -> clock.airmass(epoch, clock.centre()) > 0)) {
            warnings.add("photometry.detrend: no frame" + which
                    + " has an airmass, so that is left out; give site and pointing");
        }
        return warnings;
    }
}
