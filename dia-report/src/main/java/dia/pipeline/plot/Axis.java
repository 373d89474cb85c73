package dia.pipeline.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * One linear axis of a chart.
 *
 * @param label what it measures, with the unit; if it is empty, the axis has no numbers either
 * @param from the value at the left or bottom, which may be the larger one, as for magnitudes
 * @param to the value at the other end
 */
public record Axis(String label, double from, double to) {
    private static final double MARGIN = 0.06;

    /** No axis is shorter than this share of its values, or rounding would blur its ticks. */
    private static final double LEAST_SPAN = 1e-12;

    public Axis {
        if (!Double.isFinite(to - from) || !(Math.abs(to - from) > LEAST_SPAN * Math.abs(from))) {
            throw new IllegalArgumentException("an axis cannot run from " + from + " to " + to);
        }
    }

    /** An axis that holds all the finite values with a margin, even if they are all the same or there are none. */
    public static Axis around(String label, double[]... series) {
        DoubleSummaryStatistics values = Arrays.stream(series)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (values.getCount() == 0) {
            return new Axis(label, 0, 1);
        }
        double span = values.getMax() - values.getMin();
        double size = Math.abs(values.getMin());
        double margin = span > LEAST_SPAN * size ? MARGIN * span : Math.max(1, 1e-6 * size);
        return new Axis(label, values.getMin() - margin, values.getMax() + margin);
    }

    public Axis reversed() {
        return new Axis(label, to, from);
    }

    /** Where a value lies, from 0 to 1. */
    double share(double value) {
        return (value - from) / (to - from);
    }

    /** The whole numbers on the axis, or some of them if they are many. */
    List<BigDecimal> wholeTicks() {
        List<BigDecimal> ticks = new ArrayList<>();
        long step = 1 + (long) Math.abs(to - from) / 10;
        for (long k = (long) Math.ceil(Math.min(from, to)); k <= Math.max(from, to); k += step) {
            ticks.add(BigDecimal.valueOf(k));
        }
        return ticks;
    }

    /** Up to about {@code most} values on the axis and at least two, 1, 2 or 5 times a power of ten apart. */
    List<BigDecimal> ticks(int most) {
        double least = Math.abs(to - from) / most;
        BigDecimal decade = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(least)));
        double ratio = least / decade.doubleValue();
        BigDecimal step = decade.multiply(BigDecimal.valueOf(ratio < 2 ? 2 : ratio < 5 ? 5 : 10))
                .stripTrailingZeros();
        List<BigDecimal> ticks = new ArrayList<>();
        long last = (long) Math.floor(Math.max(from, to) / step.doubleValue());
        for (long k = (long) Math.ceil(Math.min(from, to) / step.doubleValue()); k <= last; k++) {
            ticks.add(step.multiply(BigDecimal.valueOf(k)));
        }
        return ticks.size() < 2 ? ticks(most + 1) : ticks;
    }
}
