package dia.core.pixels;

import dia.api.Grid;
import dia.core.compute.Strokes;
import dia.core.model.KernelField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The square of a kernel with splines. Between two knots of a row it is a polynomial of twice the degree, so its values at one more
 * place than that give it exactly, by Lagrange's interpolation. Immutable.
 */
final class SquaredSplines {
    /**
     * The columns between two knots.
     *
     * @param nodes the places at which the kernel is squared
     * @param strands the weight of each
     */
    private record Piece(double[] nodes, List<Strand> strands) {}

    private final Grid grid;
    private final List<SplineTaps.Layer> layers;
    private final List<Piece> pieces = new ArrayList<>();

    SquaredSplines(KernelField kernel, Footprint footprint) {
        grid = kernel.grid();
        layers = new SplineTaps(kernel, footprint, 0).layers();
        int degree = layers.stream()
                .mapToInt(layer -> layer.basis().across().degree())
                .max()
                .orElseThrow();
        double[] breaks = layers.stream()
                .flatMapToDouble(layer -> Arrays.stream(layer.basis().across().breaks()))
                .sorted()
                .toArray();
        for (int from = 0, next = 0; from < grid.width(); ) {
            while (next < breaks.length && breaks[next] <= grid.eta(from)) {
                next++;
            }
            int to = from + 1;
            while (to < grid.width() && (next == breaks.length || grid.eta(to) < breaks[next])) {
                to++;
            }
            pieces.add(piece(from, to, 2 * degree + 1));
            from = to;
        }
    }

    /** Chebyshev's nodes keep the weights small. A short piece has one on each pixel. */
    private static Piece piece(int from, int to, int needed) {
        double[] nodes = new double[Math.min(needed, to - from)];
        Arrays.setAll(
                nodes,
                k -> nodes.length == to - from
                        ? from + k
                        : from + (to - 1 - from) * (1 - Math.cos(Math.PI * (k + 0.5) / needed)) / 2);
        List<Strand> strands = new ArrayList<>();
        for (double node : nodes) {
            strands.add(Strand.of(from, to, x -> {
                double weight = 1;
                for (double other : nodes) {
                    weight *= other == node ? 1 : (x - other) / (node - other);
                }
                return weight;
            }));
        }
        return new Piece(nodes, strands);
    }

    /** Applies the square on the strokes that start at these columns of a loaded row. */
    void row(StrandFilter<?> filter, int[] columns, int y, double[] out) {
        Arrays.fill(out, 0, columns.length * Strokes.LENGTH, 0);
        List<double[][]> along = layers.stream()
                .map(layer -> layer.basis().alongRow(layer.taps(), y))
                .toList();
        double[][] squares = new double[0][];
        for (Piece piece : pieces) {
            if (piece.strands.get(0).firstStroke(columns) < piece.strands.get(0).endStroke(columns)) {
                if (squares.length < piece.nodes.length) {
                    squares = new double[piece.nodes.length][along.get(0)[0].length];
                }
                for (int k = 0; k < piece.nodes.length; k++) {
                    square(along, grid.eta(piece.nodes[k]), squares[k]);
                }
                filter.add(piece.strands, squares, columns, y, out);
            }
        }
    }

    private void square(List<double[][]> along, double eta, double[] taps) {
        Arrays.fill(taps, 0);
        for (int layer = 0; layer < along.size(); layer++) {
            AxisBasis axis = layers.get(layer).basis().across();
            double[] values = new double[axis.degree() + 1];
            int first = axis.evaluate(eta, values);
            for (int i = 0; i < values.length; i++) {
                RowFilter.addScaled(along.get(layer)[first + i], values[i], taps);
            }
        }
        for (int t = 0; t < taps.length; t++) {
            taps[t] *= taps[t];
        }
    }
}
