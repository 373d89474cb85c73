package dia.pipeline.periods;

import dia.pipeline.statistics.Selection;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The finite times of a series, in order, counted from their middle. */
final class Epochs {
    /** The middle of the series, in the caller's days. */
    final double origin;

    final double[] time;

    /** Where each time stands in the caller's arrays. */
    final int[] index;

    private final int given;

    Epochs(double[] days) {
        given = days.length;
        int[] dated =
                IntStream.range(0, given).filter(i -> Double.isFinite(days[i])).toArray();
        double[] keys = Arrays.stream(dated).mapToDouble(i -> days[i]).toArray();
        index = Arrays.stream(Selection.ascendingOrder(keys, keys.length))
                .map(i -> dated[i])
                .toArray();
        origin = index.length == 0 ? 0 : (days[index[0]] + days[index[index.length - 1]]) / 2;
        time = Arrays.stream(index).mapToDouble(i -> days[i] - origin).toArray();
    }

    int count() {
        return time.length;
    }

    double span() {
        return time.length == 0 ? 0 : time[time.length - 1] - time[0];
    }

    /** The epochs, as places in {@link #time}, at which a star was measured. */
    int[] of(StarFluxes star) {
        if (star.flux().length != given) {
            throw new IllegalArgumentException(star.flux().length + " fluxes were given for " + given + " times");
        }
        int[] places = new int[time.length];
        int count = 0;
        for (int i = 0; i < time.length; i++) {
            if (star.has(index[i])) {
                places[count++] = i;
            }
        }
        return Arrays.copyOf(places, count);
    }

    /** The median step between rising times that differ; NaN if none do. */
    static double cadence(double[] time) {
        double[] steps = new double[time.length];
        int count = 0;
        for (int i = 1; i < time.length; i++) {
            if (time[i] > time[i - 1]) {
                steps[count++] = time[i] - time[i - 1];
            }
        }
        return Selection.median(steps, count);
    }
}
