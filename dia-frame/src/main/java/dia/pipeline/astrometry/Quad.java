package dia.pipeline.astrometry;

import java.util.ArrayList;
import java.util.List;

/**
 * Four stars and their shape, which survives any shift, turn, mirror or change of scale: where the inner two lie, when
 * the two that are farthest apart are at (0, 0) and (1, 0) (Lang et al. 2010, AJ 139, 1782).
 *
 * @param stars in the order that the shape fixes
 * @param width the distance between the first two
 */
record Quad(int[] stars, double[] shape, double width) {
    /** The six ways to take a pair, each followed by the other two. */
    private static final int[][] PAIRS = {
        {0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}, {1, 2, 0, 3}, {1, 3, 0, 2}, {2, 3, 0, 1}
    };

    /** Every quad of the first star with three of the others, at these places on a plane. */
    static List<Quad> around(int[] stars, double[] x, double[] y) {
        List<Quad> quads = new ArrayList<>();
        for (int k = 3; k < stars.length; k++) {
            for (int j = 2; j < k; j++) {
                for (int i = 1; i < j; i++) {
                    quads.add(of(new int[] {0, i, j, k}, stars, x, y));
                }
            }
        }
        return quads;
    }

    private static Quad of(int[] four, int[] stars, double[] x, double[] y) {
        int[] order = PAIRS[0];
        double widest = 0;
        for (int[] pair : PAIRS) {
            double dx = x[four[pair[1]]] - x[four[pair[0]]];
            double dy = y[four[pair[1]]] - y[four[pair[0]]];
            if (dx * dx + dy * dy > widest) {
                widest = dx * dx + dy * dy;
                order = pair;
            }
        }
        int first = four[order[0]];
        double dx = (x[four[order[1]]] - x[first]) / widest;
        double dy = (y[four[order[1]]] - y[first]) / widest;
        double[] shape = new double[4];
        for (int inner = 0; inner < 2; inner++) {
            int star = four[order[2 + inner]];
            shape[2 * inner] = (x[star] - x[first]) * dx + (y[star] - y[first]) * dy;
            shape[2 * inner + 1] = (y[star] - y[first]) * dx - (x[star] - x[first]) * dy;
        }
        int reversed = shape[0] + shape[2] > 1 ? 1 : 0;
        int swapped = (shape[0] > shape[2] ? 1 : 0) ^ reversed;
        double sign = shape[1] + shape[3] < 0 ? -1 : 1;
        return new Quad(
                new int[] {
                    stars[four[order[reversed]]], stars[four[order[1 - reversed]]],
                    stars[four[order[2 + swapped]]], stars[four[order[3 - swapped]]]
                },
                new double[] {
                    Math.abs(reversed - shape[2 * swapped]), sign * shape[2 * swapped + 1],
                    Math.abs(reversed - shape[2 - 2 * swapped]), sign * shape[3 - 2 * swapped]
                },
                Math.sqrt(widest));
    }

    double squaredDistance(Quad other) {
        double sum = 0;
        for (int i = 0; i < shape.length; i++) {
            sum += (shape[i] - other.shape[i]) * (shape[i] - other.shape[i]);
        }
        return sum;
    }

    int faintest() {
        return Math.max(Math.max(stars[0], stars[1]), Math.max(stars[2], stars[3]));
    }
}
