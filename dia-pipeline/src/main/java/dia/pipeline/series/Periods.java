package dia.pipeline.series;

import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.periods.PeriodSearch;
import dia.pipeline.periods.Periodicity;
import dia.pipeline.periods.Periodogram;
import dia.pipeline.periods.StarFluxes;
import dia.pipeline.periods.VariabilityIndices;
import dia.pipeline.relative.FluxSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The search of one filter's light curves for periods. It takes the listed sources and the candidates without flags, or else all sources.
 */
final class Periods {
    record Found(Periodicity periodicity, VariabilityIndices indices) {}

    private final Band band;
    private final int place;
    private final Exposures exposures;
    private final PeriodSearch search;
    private final Map<Integer, Found> found = new HashMap<>();

    /** @param place of the band among the series' */
    Periods(
            List<Band> bands,
            int place,
            Catalogue catalogue,
            Exposures exposures,
            boolean allStars,
            Options settings,
            Execution execution) {
        this.place = place;
        this.exposures = exposures;
        band = bands.get(place);
        List<Source> searched = allStars
                ? catalogue.all()
                : Stream.concat(
                                catalogue.listed.stream(),
                                catalogue.candidates.stream()
                                        .filter(source -> source.flags().isEmpty()))
                        .toList();
        List<Source> field = allStars ? searched : catalogue.comparison;
        List<Source> sample = Arrays.stream(PeriodSearch.sample(field.stream()
                        .mapToDouble(star -> star.in(place).referenceFlux())
                        .toArray()))
                .mapToObj(field::get)
                .toList();
        search =
                new PeriodSearch(exposures.days, Math.max(1, searched.size() * bands.size()), fluxes(sample), settings);
        for (List<Source> block : Band.blocks(searched, List.of(band))) {
            execution.report("searching for periods", found.size(), searched.size());
            List<StarFluxes> curves = fluxes(block);
            List<Found> results = execution
                    .silent()
                    .map(block.size(), k -> new Found(search.search(curves.get(k)), search.indices(curves.get(k))));
            for (int k = 0; k < block.size(); k++) {
                found.put(block.get(k).column(), results.get(k));
            }
        }
    }

    /** Total fluxes where they are known. */
    private List<StarFluxes> fluxes(List<Source> sources) {
        List<StarFluxes> curves = new ArrayList<>();
        band.forEach(sources.stream().map(Source::column).toList(), (rows, k) -> {
            double level = sources.get(k).in(place).referenceFlux();
            FluxSeries series = exposures.fluxes(rows, Double.isNaN(level) ? 0 : level);
            curves.add(new StarFluxes(series.flux(), series.error()));
        });
        return curves;
    }

    /** Empty if it was not searched. */
    Optional<Found> of(Source source) {
        return Optional.ofNullable(found.get(source.column()));
    }

    Periodogram periodogram(Source source, int points) {
        return search.periodogram(fluxes(List.of(source)).get(0), points);
    }

    /** The time that the search took for an epoch. */
    double day(Epoch epoch) {
        return exposures.days[exposures.placeOf(epoch)];
    }
}
