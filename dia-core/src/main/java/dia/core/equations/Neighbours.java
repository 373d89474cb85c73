package dia.core.equations;

import dia.api.solver.Solver;
import dia.core.pixels.RowFilter;
import dia.core.selection.Stars;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Mends each patch's prediction by what its nearest neighbours leave. That helps only if the kernel varies in a way which the model
 * does not follow, and so tells, for next to nothing, whether splines are worth a trial.
 */
public final class Neighbours {
    /** The mean of so many has half the noise of one, and they still lie close. */
    private static final int NEAREST = 4;

    /** The kernel's detail that has less than this share of the mean information is mostly noise in so few stars. */
    private static final double DAMPING = 0.1;

    private Neighbours() {}

    /** @param weights how much each patch counts */
    public static List<Patch.Prediction> mended(List<Patch.Prediction> all, double[] weights, Solver solver) {
        int size = all.get(0).coefficients().length;
        double[][] lower = new double[size][];
        Arrays.setAll(lower, a -> new double[a + 1]);
        double[][] gradients = new double[all.size()][];
        double[] signals = new double[all.size()];
        for (int i = 0; i < gradients.length; i++) {
            Patch patch = all.get(i).patch();
            gradients[i] = patch.withTarget(size);
            for (int a = 0; a < size; a++) {
                for (int b = 0; b < size; b++) {
                    double product = patch.sums()[Patch.index(a + 1, b + 1)];
                    gradients[i][a] -= product * all.get(i).coefficients()[b];
                    lower[a][Math.min(a, b)] += b <= a ? weights[i] * product : 0;
                }
            }
            signals[i] = weights[i] * patch.sums()[Patch.index(1, 1)];
        }
        double damping = DAMPING
                * IntStream.range(1, size)
                        .mapToDouble(a -> lower[a][a])
                        .average()
                        .orElse(0);
        for (int a = 1; a < size; a++) {
            lower[a][a] += damping;
        }
        double total = lower[0][0];
        Inverse inverse = new Inverse(lower, solver);
        List<Patch.Prediction> mended = new ArrayList<>();
        for (int i = 0; i < gradients.length; i++) {
            double[] pull = new double[size];
            // An average star that leaves nothing draws the mean towards zero.
            double signal = total / gradients.length;
            for (int other : nearest(all, i)) {
                RowFilter.addScaled(gradients[other], weights[other], pull);
                signal += signals[other];
            }
            double[] coefficients = all.get(i).coefficients().clone();
            RowFilter.addScaled(inverse.times(pull), total / signal, coefficients);
            mended.add(all.get(i).patch().predict(coefficients));
        }
        return mended;
    }

    private static int[] nearest(List<Patch.Prediction> all, int own) {
        Stars.Centre centre = all.get(own).patch().centre();
        double[] distances = new double[all.size()];
        for (int i = 0; i < distances.length; i++) {
            double dx = all.get(i).patch().centre().x() - centre.x();
            double dy = all.get(i).patch().centre().y() - centre.y();
            distances[i] = dx * dx + dy * dy;
        }
        int[] nearest = new int[Math.min(NEAREST, distances.length - 1)];
        for (int k = 0, last = own; k < nearest.length; k++) {
            distances[last] = Double.POSITIVE_INFINITY;
            for (int i = 0; i < distances.length; i++) {
                last = distances[i] < distances[last] ? i : last;
            }
            nearest[k] = last;
        }
        return nearest;
    }
}
