package example.bspline;

import java.util.ArrayList;
import java.util.List;

/**
 * Cubic B-splines along one axis of a kernel, one centred on each knot within it. The knots are symmetric about 0.
 * They are even across a core and spread out beyond it, since a kernel has fine structure only around its peak.
 */
final class Knots {
    private static final int DEGREE = 3;

    /** A cubic spline reaches this many knots to either side of its own. */
    private static final int REACH = 2;

    private final List<Double> outwards = new ArrayList<>(List.of(0.0));
    private final int last;

    /**
     * Since no interval is shorter than a pixel, each spline has a nearest pixel of its own, and so their values on the
     * pixels are independent (the Schoenberg-Whitney condition).
     *
     * @param spacing the innermost interval in pixels, at least 1
     * @param core the distance out to which the knots are even
     * @param growth the ratio of each further interval to the one inside it, at least 1
     */
    Knots(int radius, double spacing, double core, double growth) {
        int beyond = 0;
        double place = 0;
        for (double interval = spacing; beyond < REACH; interval *= place < core ? 1 : growth) {
            place += interval;
            outwards.add(place);
            beyond += place < radius + 0.5 ? 0 : 1;
        }
        last = outwards.size() - 1 - REACH;
    }

    /** The splines are numbered from −last to last, and 0 is the central one. */
    int last() {
        return last;
    }

    /** A spline's value at an offset from the kernel's centre. */
    double spline(int number, double offset) {
        return coxDeBoor(number - REACH, DEGREE, offset);
    }

    private double knot(int number) {
        return Math.copySign(outwards.get(Math.abs(number)), number);
    }

    private double coxDeBoor(int first, int degree, double x) {
        if (degree == 0) {
            return knot(first) <= x && x < knot(first + 1) ? 1 : 0;
        }
        double rising = (x - knot(first)) / (knot(first + degree) - knot(first));
        double falling = (knot(first + degree + 1) - x) / (knot(first + degree + 1) - knot(first + 1));
        return rising * coxDeBoor(first, degree - 1, x) + falling * coxDeBoor(first + 1, degree - 1, x);
    }
}
