package dia.pipeline.series;

import dia.pipeline.flux.Measurement;
import dia.pipeline.relative.FluxSeries;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The exposures of one filter in the order of time, as the methods for whole light curves count them. A mosaic's chips share one. */
final class Exposures {
    private record Exposure(Path file, double mjd) {}

    /** BJD_TDB at the middle of the field if every frame has one, and otherwise MJD. */
    final double[] days;

    private final Map<Epoch, Integer> places = new HashMap<>();
    private final double changingShare;

    /** @param changingShare see {@link ChangingShare} */
    Exposures(Band band, SkyClock clock, double changingShare) {
        this.changingShare = changingShare;
        Map<Exposure, Integer> ofChips = new HashMap<>();
        List<Epoch> firsts = new ArrayList<>();
        for (Epoch epoch : band.epochs()) {
            int place = epoch.chip().isEmpty()
                    ? firsts.size()
                    : ofChips.computeIfAbsent(new Exposure(epoch.location().file(), epoch.mjd()), any -> firsts.size());
            places.put(epoch, place);
            if (place == firsts.size()) {
                firsts.add(epoch);
            }
        }
        double[] barycentric = firsts.stream()
                .mapToDouble(epoch -> clock.barycentricDate(epoch, clock.centre()))
                .toArray();
        days = Arrays.stream(barycentric).allMatch(Double::isFinite)
                ? barycentric
                : firsts.stream().mapToDouble(Epoch::mjd).toArray();
    }

    int placeOf(Epoch epoch) {
        return Objects.requireNonNull(places.get(epoch));
    }

    /** A figure of each row's epoch; NaN where there is no row. */
    double[] of(Rows rows, ToDoubleFunction<Epoch> figure) {
        double[] values = missing();
        rows.epochs().forEach(epoch -> values[placeOf(epoch)] = figure.applyAsDouble(epoch));
        return values;
    }

    private double[] missing() {
        double[] values = new double[days.length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    /** The rows without flags, or all if each has one, with a level added and with their errors from epoch to epoch. */
    FluxSeries fluxes(Rows rows, double level) {
        FluxSeries series = new FluxSeries(missing(), missing());
        boolean anyClean =
                rows.measurements().stream().anyMatch(row -> row.flags().isEmpty());
        for (int k = 0; k < rows.epochs().size(); k++) {
            Measurement row = rows.measurements().get(k);
            if (Double.isFinite(row.flux()) && (row.flags().isEmpty() || !anyClean)) {
                series.flux()[placeOf(rows.epochs().get(k))] = level + row.flux();
                series.error()[placeOf(rows.epochs().get(k))] = ChangingShare.epochError(row, changingShare);
            }
        }
        return series;
    }
}
