package dia.pipeline.series;

import dia.pipeline.flux.Measurement;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The share of the model's error, in variance, that changes from epoch to epoch. The rest, such as a star's colour
 * against a reference from another telescope, is the same in every frame, and no single difference can tell the two apart.
 */
final class ChangingShare {
    /** Sums of variances over a star's epochs, about its own mean. */
    private record Sums(double scatter, double noise, double model, int freedom) {}

    private final List<Sums> stars = new ArrayList<>();

    /** Takes the rows of a field star that have no flag. */
    void add(List<Measurement> curve) {
        List<Measurement> rows = curve.stream()
                .filter(row -> row.flags().isEmpty() && row.targetError() > 0)
                .toList();
        double mean = rows.stream().mapToDouble(Measurement::flux).average().orElse(0);
        double scatter = 0;
        double noise = 0;
        double model = 0;
        for (Measurement row : rows) {
            scatter += Math.pow(row.flux() - mean, 2);
            noise += row.targetError() * row.targetError();
            model += modelVariance(row);
        }
        int freedom = rows.size() - 1;
        if (freedom > 0 && model > 0) {
            // The median of χ² is below its mean by this factor (Wilson and Hilferty 1931).
            double median = Math.pow(1 - 2.0 / (9 * freedom), 3);
            stars.add(new Sums(scatter * rows.size() / freedom / median, noise, model, freedom));
        }
    }

    private static double modelVariance(Measurement row) {
        return Math.max(0, row.epochError() * row.epochError() - row.targetError() * row.targetError());
    }

    /** A weighted median, so that variables do not count. It is no less than its own error, and 1 without stars. */
    double value() {
        double[] shares = stars.stream()
                .mapToDouble(star -> (star.scatter() - star.noise()) / star.model())
                .toArray();
        double share = 1;
        for (int round = 0; round < 8 && shares.length > 0; round++) {
            double last = share;
            double[] weights = stars.stream()
                    .mapToDouble(star -> star.freedom() / 2.0 / Math.pow(star.noise() / star.model() + last, 2))
                    .toArray();
            double error = 1 / Math.sqrt(Arrays.stream(weights).sum());
            share = Math.min(1, Math.max(error, Robust.weightedMedian(shares, weights, shares.length)));
        }
        return share;
    }

    /** A row's error from epoch to epoch, given the {@link #value}. */
    static double epochError(Measurement row, double share) {
        return Math.sqrt(row.targetError() * row.targetError() + share * modelVariance(row));
    }

    /** By what factor those errors lower the variance of a curve's mean; 1 without rows. */
    static double varianceRatio(List<Measurement> curve, double share) {
        List<Measurement> rows =
                curve.stream().filter(row -> row.targetError() > 0).toList();
        return rows.isEmpty()
                ? 1
                : rows.stream()
                                .mapToDouble(row -> Math.pow(row.epochError(), -2))
                                .sum()
                        / rows.stream()
                                .mapToDouble(row -> Math.pow(epochError(row, share), -2))
                                .sum();
    }

    /** Per degree of freedom, about the weighted mean and with those errors; of the rows without flags, or else of all that have a flux. */
    static double reducedChiSquared(List<Measurement> curve, double share) {
        List<Measurement> finite =
                curve.stream().filter(row -> Double.isFinite(row.flux())).toList();
        List<Measurement> clean =
                finite.stream().filter(row -> row.flags().isEmpty()).toList();
        List<Measurement> rows = clean.isEmpty() ? finite : clean;
        ToDoubleFunction<Measurement> weight = row -> Math.pow(epochError(row, share), -2);
        double mean = rows.stream()
                        .mapToDouble(row -> weight.applyAsDouble(row) * row.flux())
                        .sum()
                / rows.stream().mapToDouble(weight).sum();
        return rows.size() < 2
                ? Double.NaN
                : rows.stream()
                                .mapToDouble(row -> weight.applyAsDouble(row) * Math.pow(row.flux() - mean, 2))
                                .sum()
                        / (rows.size() - 1);
    }
}
