package dia.core.equations;

import dia.core.compute.Arithmetic;
import dia.core.model.Term;
import dia.core.pixels.RowFilter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The distinct sums of the normal matrix, Σ η^m ξ^n B_a B_b / σ², each kept once (Bramich et al. 2013, section 5.2).
 *
 * <p>Rows are the layout's blocks by rising degree, and each sum is a lower triangle. A high power is then needed only
 * in the last rows, so one block of high degree costs little.
 */
final class Moments {
    private final Layout layout;
    private final int[] order;
    private final int[] firstRows;
    private final double[][][] sums;

    Moments(Layout layout) {
        this.layout = layout;
        order = IntStream.range(0, layout.blocks())
                .boxed()
                .sorted(Comparator.comparingInt(block -> degree(layout, block)))
                .mapToInt(Integer::intValue)
                .toArray();
        firstRows = new int[2 * layout.maxDegree() + 1];
        for (int power = 0; power < firstRows.length; power++) {
            int row = 0;
            while (2 * degree(layout, order[row]) < power) {
                row++;
            }
            firstRows[power] = row - row % Arithmetic.GROUP;
        }
        List<Term> terms = Term.upTo(firstRows.length - 1);
        sums = new double[terms.size()][][];
        Arrays.setAll(sums, i -> triangle(terms.get(i).degree()));
    }

    /** The background's image also stands for the pedestal under the scale, and so needs the scale's powers too. */
    private static int degree(Layout layout, int block) {
        return block == layout.background() ? layout.offsetDegree() : layout.degree(block);
    }

    int[] order() {
        return order;
    }

    /** For each power, the first row that needs it, rounded down to a whole group. */
    int[] firstRows() {
        return firstRows;
    }

    /** A lower triangle, with whole groups of equally long rows, that is empty above a power's first row. */
    double[][] triangle(int power) {
        double[][] triangle = new double[Panel.padded(order.length)][];
        Arrays.setAll(triangle, row -> new double[row < firstRows[power] ? 0 : Panel.padded(row + 1)]);
        return triangle;
    }

    /** One triangle for each power of η. */
    double[][][] etaTriangles() {
        double[][][] triangles = new double[firstRows.length][][];
        Arrays.setAll(triangles, this::triangle);
        return triangles;
    }

    /** Spreads the sums of pixels that share one ξ over its powers, and zeroes them for reuse. */
    void absorb(double[][][] byEta, double xi) {
        for (int m = 0; m < byEta.length; m++) {
            for (int row = firstRows[m]; row < order.length; row++) {
                double power = 1;
                for (int n = 0; m + n < firstRows.length && row >= firstRows[m + n]; n++, power *= xi) {
                    RowFilter.addScaled(byEta[m][row], power, sums[new Term(m, n).index()][row]);
                }
                Arrays.fill(byEta[m][row], 0);
            }
        }
    }

    /**
     * The lower triangle of H, in the layout's order, for basis images whose first lacks a pedestal.
     *
     * <p>That image is B + pedestal × 1, and 1 is the background's image, so the missing sums are already here.
     */
    double[][] matrix(double pedestal) {
        int[] rowOf = new int[order.length];
        for (int row = 0; row < order.length; row++) {
            rowOf[order[row]] = row;
        }
        List<Term> terms = Term.upTo(layout.maxDegree());
        int[][] product = new int[terms.size()][terms.size()];
        for (Term a : terms) {
            for (Term b : terms) {
                product[a.index()][b.index()] = a.times(b).index();
            }
        }
        double[][] lower = new double[layout.size()][];
        for (int block = 0; block < order.length; block++) {
            for (int term = 0; term < layout.terms(block); term++) {
                lower[layout.start(block) + term] =
                        row(block, layout.start(block) + term, product[term], rowOf, pedestal);
            }
        }
        return lower;
    }

    private double[] row(int block, int index, int[] product, int[] rowOf, double pedestal) {
        double[] row = new double[index + 1];
        int one = rowOf[layout.background()];
        for (int other = 0; other <= block; other++) {
            int start = layout.start(other);
            for (int term = 0; term < layout.terms(other) && start + term <= index; term++) {
                double[][] sum = sums[product[term]];
                double value = element(sum, rowOf[block], rowOf[other]);
                if (other == 0) {
                    value += pedestal * element(sum, rowOf[block], one);
                }
                if (block == 0) {
                    value += pedestal * (element(sum, rowOf[0], one) + pedestal * element(sum, one, one));
                }
                row[start + term] = value;
            }
        }
        return row;
    }

    private static double element(double[][] triangle, int a, int b) {
        return a >= b ? triangle[a][b] : triangle[b][a];
    }
}
