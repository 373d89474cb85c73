package dia.pipeline.statistics;

/** Order statistics in place (Hoare 1961), for inner loops that reuse an array. The values must not be NaN. */
public final class Selection {
    private Selection() {}

    /** Reorders the first {@code count} values and returns their median, or NaN if there are none. */
    public static double median(double[] values, int count) {
        return quantile(values, count, 0.5);
    }

    /** Reorders the first {@code count} values and returns their quantile, interpolated linearly between ranks. */
    public static double quantile(double[] values, int count, double fraction) {
        if (!(fraction >= 0 && fraction <= 1)) {
            throw new IllegalArgumentException("a quantile lies from 0 to 1, not at " + fraction);
        }
        if (count == 0) {
            return Double.NaN;
        }
        double position = fraction * (count - 1);
        int rank = (int) position;
        double lower = select(values, count, rank);
        if (position == rank) {
            return lower;
        }
        double upper = values[rank + 1];
        for (int i = rank + 2; i < count; i++) {
            upper = values[i] < upper ? values[i] : upper;
        }
        return upper == lower ? lower : lower + (position - rank) * (upper - lower);
    }

    /** Hoare's selection: moves the value of the given rank, from 0, to that index, with none larger before it. */
    public static double select(double[] values, int count, int rank) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = middle(values[low], values[(low + high) >>> 1], values[high]);
            int i = low;
            int j = high;
            while (i <= j) {
                while (values[i] < pivot) {
                    i++;
                }
                while (values[j] > pivot) {
                    j--;
                }
                if (i <= j) {
                    double swapped = values[i];
                    values[i++] = values[j];
                    values[j--] = swapped;
                }
            }
            if (j < rank) {
                low = i;
            }
            if (rank < i) {
                high = j;
            }
        }
        return values[rank];
    }

    private static double middle(double a, double b, double c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** The indices of the first {@code count} keys from the smallest key to the largest; ties keep their order. */
    public static int[] ascendingOrder(double[] keys, int count) {
        int[] order = new int[count];
        int[] merged = new int[count];
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
        for (int run = 1; run < count; run *= 2) {
            for (int start = 0; start < count; start += 2 * run) {
                merge(keys, order, merged, start, Math.min(start + run, count), Math.min(start + 2 * run, count));
            }
            int[] spare = order;
            order = merged;
            merged = spare;
        }
        return order;
    }

    private static void merge(double[] keys, int[] from, int[] into, int start, int middle, int end) {
        int i = start;
        int j = middle;
        for (int k = start; k < end; k++) {
            into[k] = j >= end || (i < middle && keys[from[i]] <= keys[from[j]]) ? from[i++] : from[j++];
        }
    }
}
