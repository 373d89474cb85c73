package dia.api.variation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The B-splines along one axis of a frame (de Boor 1978, A Practical Guide to Splines). Positions are the normalised ones of {@link
 * dia.api.Grid#eta}, from −½ to ½. The functions are never negative and sum to one, and beyond the frame each keeps its value at the
 * edge. Immutable.
 */
public final class Knots {
    /** Cubic splines are the highest. */
    public static final int MAX_DEGREE = 3;

    /** The most knots inside a frame. */
    public static final int MAX_INTERIOR = 127;

    private final int degree;

    /** Each edge is repeated once more than the degree. */
    private final double[] all;

    private Knots(int degree, double[] interior) {
        if (degree < 1 || degree > MAX_DEGREE) {
            throw new IllegalArgumentException("a spline's degree is 1 to " + MAX_DEGREE + ", not " + degree);
        }
        this.degree = degree;
        all = new double[interior.length + 2 * (degree + 1)];
        Arrays.fill(all, 0, degree + 1, -0.5);
        System.arraycopy(interior, 0, all, degree + 1, interior.length);
        Arrays.fill(all, degree + 1 + interior.length, all.length, 0.5);
        for (int i = degree + 1; i <= degree + interior.length; i++) {
            if (!(Math.abs(all[i]) < 0.5 && all[i] >= all[i - 1] && all[i] > all[i - degree - 1])) {
                throw new IllegalArgumentException("knots rise between -0.5 and 0.5, with at most " + (degree + 1)
                        + " in one place, and " + all[i] + " does not");
            }
        }
    }

    /** Cubic splines on this many equal cells. */
    public static Knots even(int cells) {
        requireFew(cells - 1);
        double[] interior = new double[cells - 1];
        Arrays.setAll(interior, i -> (i + 1.0) / cells - 0.5);
        return new Knots(MAX_DEGREE, interior);
    }

    /**
     * Splines whose pieces meet at these places, in rising order. Each repetition of a place frees one more derivative there, and
     * one more than the degree allows a step, as between two amplifiers.
     *
     * @throws IllegalArgumentException if the degree or the places are out of range
     */
    public static Knots at(int degree, double... interior) {
        requireFew(interior.length);
        return new Knots(degree, interior);
    }

    private static void requireFew(int interior) {
        if (interior < 0 || interior > MAX_INTERIOR) {
            throw new IllegalArgumentException(
                    "an axis has 0 to " + MAX_INTERIOR + " knots inside it, not " + interior);
        }
    }

    public int degree() {
        return degree;
    }

    /** The knots inside the frame. */
    public double[] interior() {
        return Arrays.copyOfRange(all, degree + 1, functions());
    }

    /** How many B-splines there are. */
    public int functions() {
        return all.length - degree - 1;
    }

    /** Where a function's coefficient belongs: the mean of its inner knots, or Greville's abscissa. */
    public double centre(int function) {
        return Arrays.stream(all, function + 1, function + degree + 1).sum() / degree;
    }

    /**
     * Gives the functions that are not zero at a position, by the recurrence of Cox and de Boor.
     *
     * @param values receives one more than the degree
     * @return the first of those functions
     */
    public int evaluate(double position, double[] values) {
        double at = Math.max(-0.5, Math.min(0.5, position));
        int cell = degree;
        for (int end = functions(); end - cell > 1; ) {
            int middle = (cell + end) >>> 1;
            if (at >= all[middle]) {
                cell = middle;
            } else {
                end = middle;
            }
        }
        values[0] = 1;
        for (int order = 1; order <= degree; order++) {
            double carried = 0;
            for (int i = 0; i < order; i++) {
                double right = all[cell + 1 + i];
                double left = all[cell + 1 + i - order];
                double share = values[i] / (right - left);
                values[i] = carried + (right - at) * share;
                carried = (at - left) * share;
            }
            values[order] = carried;
        }
        return cell - degree;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Knots knots && Arrays.equals(all, knots.all);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(all);
    }

    @Override
    public String toString() {
        return "degree " + degree + " with knots at " + Arrays.toString(interior());
    }
}
