package dia.pipeline.series;

import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.flux.Measurement;
import dia.pipeline.periods.PeriodSearch;
import dia.pipeline.periods.Periodicity;
import dia.pipeline.periods.Periodogram;
import dia.pipeline.periods.StarFluxes;
import dia.pipeline.periods.VariabilityIndices;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The search of one filter's light curves for periods. It takes the listed sources and the candidates without flags, or else all sources.
 * Its times are BJD_TDB at the middle of the field if every frame has one, and otherwise MJD.
 */
final class Periods {
    record Found(Periodicity periodicity, VariabilityIndices indices) {}

    /** The chips of a mosaic share one. */
    private record Exposure(Path file, double mjd) {}

    private final Band band;
    private final int place;
    private final double changingShare;
    private final Map<Epoch, Integer> exposures = new HashMap<>();
    private final double[] days;
    private final PeriodSearch search;
    private final Map<Integer, Found> found = new HashMap<>();

    /** @param place of the band among the series' */
    Periods(
            List<Band> bands,
            int place,
            Catalogue catalogue,
            SkyClock clock,
            boolean allStars,
            Options settings,
            Execution execution) {
        this.place = place;
        band = bands.get(place);
        changingShare = catalogue.peers.get(place).changingShare;
        Map<Exposure, Integer> numbers = new HashMap<>();
        List<Epoch> firsts = new ArrayList<>();
        for (Epoch epoch : band.epochs()) {
            exposures.put(
                    epoch, numbers.computeIfAbsent(new Exposure(epoch.location().file(), epoch.mjd()), any -> {
                        firsts.add(epoch);
                        return firsts.size() - 1;
                    }));
        }
        double[] barycentric = firsts.stream()
                .mapToDouble(epoch -> clock.barycentricDate(epoch, clock.centre()))
                .toArray();
        days = Arrays.stream(barycentric).allMatch(Double::isFinite)
                ? barycentric
                : firsts.stream().mapToDouble(Epoch::mjd).toArray();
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
        search = new PeriodSearch(days, Math.max(1, searched.size() * bands.size()), fluxes(sample), settings);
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

    /** Total fluxes where they are known, of the rows without flags. */
    private List<StarFluxes> fluxes(List<Source> sources) {
        List<StarFluxes> curves = new ArrayList<>();
        band.forEach(sources.stream().map(Source::column).toList(), (rows, k) -> {
            double[] flux = new double[days.length];
            double[] error = new double[days.length];
            Arrays.fill(flux, Double.NaN);
            double level = sources.get(k).in(place).referenceFlux();
            for (int row = 0; row < rows.epochs().size(); row++) {
                Measurement measured = rows.measurements().get(row);
                int at = exposures.getOrDefault(rows.epochs().get(row), -1);
                if (measured.flags().isEmpty()) {
                    flux[at] = measured.flux() + (Double.isNaN(level) ? 0 : level);
                    error[at] = ChangingShare.epochError(measured, changingShare);
                }
            }
            curves.add(new StarFluxes(flux, error));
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
        return days[exposures.getOrDefault(epoch, -1)];
    }
}
