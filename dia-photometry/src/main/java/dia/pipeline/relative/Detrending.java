package dia.pipeline.relative;

import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A light curve without the part that follows the airmass, the seeing or the place on the detector.
 *
 * <p>A plain regression takes part of a transit for a trend, since the airmass changes as slowly. So dips are searched for
 * and fitted together with the trend, as long as Schwarz's (1978) criterion asks for them, and only the trend is divided out.
 *
 * @param flux with a level of one outside the dips; NaN at an epoch that lacks a regressor
 * @param used the places of the regressors that were used. One that is constant or mostly unknown is not, and none is if
 *     there are fewer than three epochs for each term
 * @param dips how many were fitted
 */
public record Detrending(FluxSeries flux, List<Integer> used, int dips) {
    private static final int EPOCHS_A_TERM = 3;
    private static final int MOST_DIPS = 12;

    /** What a dip costs in Schwarz's criterion: its depth, start and end. */
    private static final int DIP_PARAMETERS = 3;

    /** In standard deviations. */
    private static final double CLIP = 4;

    /**
     * @param times in any unit and order
     * @param regressors each with a value for every epoch, or NaN
     */
    public static Detrending of(FluxSeries flux, double[] times, List<double[]> regressors) {
        List<Integer> used = IntStream.range(0, regressors.size())
                .filter(k -> 2 * known(regressors.get(k)).count() > times.length
                        && known(regressors.get(k)).distinct().count() > 1)
                .boxed()
                .toList();
        double[][] conditions = conditions(used.stream().map(regressors::get).toList(), times.length);
        List<TrendFit.Point> points = IntStream.range(0, times.length)
                .filter(epoch -> flux.has(epoch)
                        && Double.isFinite(
                                times[epoch] + Arrays.stream(conditions[epoch]).sum()))
                .mapToObj(epoch -> new TrendFit.Point(
                        times[epoch], flux.flux()[epoch], Math.pow(flux.error()[epoch], -2), conditions[epoch]))
                .sorted(Comparator.comparingDouble(TrendFit.Point::time))
                .toList();
        Optional<TrendFit> fit = used.isEmpty() || points.size() < EPOCHS_A_TERM * (used.size() + 1)
                ? Optional.empty()
                : withDips(points).flatMap(first -> withoutOutliers(first, points));
        return fit.map(best -> new Detrending(
                        flux.over(epoch -> best.trend(conditions[epoch])),
                        used,
                        best.dips().size()))
                .orElse(new Detrending(flux, List.of(), 0));
    }

    private static DoubleStream known(double[] values) {
        return Arrays.stream(values).filter(Double::isFinite);
    }

    /** For each epoch a one, and each regressor about its mean and over its range. */
    private static double[][] conditions(List<double[]> regressors, int epochs) {
        double[][] conditions = new double[epochs][regressors.size() + 1];
        for (int k = 0; k < regressors.size(); k++) {
            DoubleSummaryStatistics values = known(regressors.get(k)).summaryStatistics();
            for (int epoch = 0; epoch < epochs; epoch++) {
                conditions[epoch][0] = 1;
                conditions[epoch][k + 1] =
                        (regressors.get(k)[epoch] - values.getAverage()) / (values.getMax() - values.getMin());
            }
        }
        return conditions;
    }

    private static Optional<TrendFit> withDips(List<TrendFit.Point> points) {
        int count = points.size();
        int room = (count - 2 * points.get(0).conditions().length) / (2 * DIP_PARAMETERS);
        Optional<TrendFit> fit = TrendFit.of(points, List.of());
        while (fit.isPresent() && fit.get().dips().size() < Math.min(MOST_DIPS, room)) {
            TrendFit last = fit.get();
            Optional<TrendFit> next = last.bestDip()
                    .flatMap(dip -> TrendFit.of(
                            points,
                            Stream.concat(last.dips().stream(), Stream.of(dip)).toList()))
                    .filter(more ->
                            count * Math.log(last.chiSquared() / more.chiSquared()) > DIP_PARAMETERS * Math.log(count));
            if (next.isEmpty()) {
                break;
            }
            fit = next;
        }
        return fit;
    }

    private static Optional<TrendFit> withoutOutliers(TrendFit fit, List<TrendFit.Point> points) {
        double[] pulls = fit.pulls();
        double centre = Robust.median(pulls);
        double limit = CLIP * Math.max(1, Robust.sigma(pulls));
        List<TrendFit.Point> kept = IntStream.range(0, pulls.length)
                .filter(k -> Math.abs(pulls[k] - centre) <= limit)
                .mapToObj(points::get)
                .toList();
        return kept.size() == points.size() ? Optional.of(fit) : withDips(kept);
    }
}
