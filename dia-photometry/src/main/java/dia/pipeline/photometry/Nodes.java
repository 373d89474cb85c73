package dia.pipeline.photometry;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * A lattice of places over a rectangle, and interpolation by the cubic through the nearest four along each axis. Four alone are
 * Chebyshev's nodes; more are even. They are counted row by row.
 */
record Nodes(Span across, Span down) {
    static final int FEWEST = 4;

    /** The nodes along one axis. */
    record Span(double middle, double half, int count) {
        double at(int node) {
            return middle
                    + half
                            * (count == FEWEST
                                    ? -Math.cos(Math.PI * (node + 0.5) / count)
                                    : 2.0 * node / (count - 1) - 1);
        }

        /** The first of the four that a position lies among. */
        int first(double position) {
            return Math.max(
                    0, Math.min(count - FEWEST, (int) ((position - middle + half) / (2 * half) * (count - 1)) - 1));
        }

        int nearest(double position) {
            int node = first(position);
            while (node + 1 < count && position > (at(node) + at(node + 1)) / 2) {
                node++;
            }
            return node;
        }

        /** Lagrange's, of the four from the first on. They stop changing a little beyond the ends. */
        double[] weights(double position) {
            double reach = half * (1 + 0.4 / count);
            double within = Math.max(middle - reach, Math.min(middle + reach, position));
            double[] places = new double[FEWEST];
            Arrays.setAll(places, k -> at(first(position) + k));
            double[] weights = {1, 1, 1, 1};
            for (int k = 0; k < FEWEST * FEWEST; k++) {
                int node = k / FEWEST;
                int other = k % FEWEST;
                weights[node] *= other == node ? 1 : (within - places[other]) / (places[node] - places[other]);
            }
            return weights;
        }
    }

    /** A node's part in a value. */
    record Share(int node, double weight) {}

    /** Over the same rectangle, about the square of so many. */
    Nodes withSide(int side) {
        double aspect = Math.sqrt(across.half / down.half);
        return new Nodes(
                new Span(across.middle, across.half, (int) Math.max(FEWEST, Math.round(side * aspect))),
                new Span(down.middle, down.half, (int) Math.max(FEWEST, Math.round(side / aspect))));
    }

    int count() {
        return across.count * down.count;
    }

    double x(int node) {
        return across.at(node % across.count);
    }

    double y(int node) {
        return down.at(node / across.count);
    }

    int nearest(double x, double y) {
        return down.nearest(y) * across.count + across.nearest(x);
    }

    List<Share> shares(double x, double y) {
        int corner = down.first(y) * across.count + across.first(x);
        double[] alongX = across.weights(x);
        double[] alongY = down.weights(y);
        List<Share> shares = new ArrayList<>();
        for (int k = 0; k < FEWEST * FEWEST; k++) {
            shares.add(new Share(
                    corner + k / FEWEST * across.count + k % FEWEST, alongX[k % FEWEST] * alongY[k / FEWEST]));
        }
        return shares;
    }

    /** The root mean square by which interpolation misses a positive function, as a share of it, at scattered places. */
    double error(DoubleBinaryOperator function) {
        double[] values = new double[count()];
        Arrays.setAll(values, k -> function.applyAsDouble(x(k), y(k)));
        return Math.sqrt(IntStream.range(0, 50)
                .mapToDouble(k -> {
                    // A Fibonacci lattice, which no regular pattern can hide from.
                    double x = across.middle + across.half * ((k + 0.5) / 25 - 1);
                    double y = down.middle + down.half * ((k + 0.5) * (Math.sqrt(5) - 1) % 2 - 1);
                    double sum = shares(x, y).stream()
                            .mapToDouble(share -> share.weight() * values[share.node()])
                            .sum();
                    return Math.pow(sum / function.applyAsDouble(x, y) - 1, 2);
                })
                .average()
                .orElseThrow());
    }

    void writeTo(DataOutput out) throws IOException {
        for (Span span : List.of(across, down)) {
            out.writeDouble(span.middle);
            out.writeDouble(span.half);
            out.writeInt(span.count);
        }
    }

    /** @param counted whether the counts were written; before that they were four */
    static Nodes readFrom(DataInput in, boolean counted) throws IOException {
        return new Nodes(
                new Span(in.readDouble(), in.readDouble(), counted ? in.readInt() : FEWEST),
                new Span(in.readDouble(), in.readDouble(), counted ? in.readInt() : FEWEST));
    }
}
