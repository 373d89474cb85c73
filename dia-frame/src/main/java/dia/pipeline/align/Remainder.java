package dia.pipeline.align;

import dia.core.model.Term;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;

/**
 * What the nearest move by whole pixels leaves of a transform, for the kernel to take up: the displacement of the moved
 * reference's stars from the target's, in pixels, over the part of the target that the reference covers. Immutable.
 */
public final class Remainder {
    static final Remainder NONE = new Remainder(Jacobian.IDENTITY, 0, 0, 0, 0, 0);

    final Jacobian lattice;
    /** Target pixel p takes the reference pixel at lattice p + offset. */
    final int offsetX;

    final int offsetY;
    private final double largest;
    private final double variation;
    private final int degree;

    private Remainder(Jacobian lattice, int offsetX, int offsetY, double largest, double variation, int degree) {
        this.lattice = lattice;
        this.offsetX = offsetX;
        this.offsetY = offsetY;
        this.largest = largest;
        this.variation = variation;
        this.degree = degree;
    }

    /** @param negligible a displacement too small to need a higher degree */
    static Remainder of(Transform transform, Overlap overlap, double negligible) {
        Jacobian lattice = transform.jacobian().nearestLattice();
        List<PixelPosition> points = overlap.points();
        double[] xs = new double[points.size()];
        double[] ys = new double[points.size()];
        for (int k = 0; k < xs.length; k++) {
            PixelPosition here = points.get(k);
            PixelPosition there = transform.toReference(here.x(), here.y());
            xs[k] = there.x() - lattice.mapX(here.x(), here.y());
            ys[k] = there.y() - lattice.mapY(here.x(), here.y());
        }
        double middleX = middle(xs);
        double middleY = middle(ys);
        int offsetX = (int) Math.round(middleX);
        int offsetY = (int) Math.round(middleY);
        double variation = farthest(xs, ys, middleX, middleY);
        int degree = variation <= negligible ? 0 : 1;
        while (degree > 0
                && degree < transform.degree()
                && Math.hypot(misfit(transform, points, xs, degree), misfit(transform, points, ys, degree))
                        > negligible) {
            degree++;
        }
        return new Remainder(lattice, offsetX, offsetY, farthest(xs, ys, offsetX, offsetY), variation, degree);
    }

    private static double middle(double[] values) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return (low + high) / 2;
    }

    private static double farthest(double[] xs, double[] ys, double x, double y) {
        double most = 0;
        for (int k = 0; k < xs.length; k++) {
            most = Math.max(most, (xs[k] - x) * (xs[k] - x) + (ys[k] - y) * (ys[k] - y));
        }
        return Math.sqrt(most);
    }

    /** The root mean square of what a polynomial of this degree leaves of the values. */
    private static double misfit(Transform transform, List<PixelPosition> points, double[] values, int degree) {
        double[] terms = new double[Term.count(degree)];
        LeastSquares equations = new LeastSquares(terms.length);
        for (int k = 0; k < values.length; k++) {
            Transform.terms(
                    transform.targetGrid(), points.get(k).x(), points.get(k).y(), terms);
            equations.add(terms, values[k], 1);
        }
        Optional<LeastSquares.Fit> fit = equations.solve();
        double squares = 0;
        for (int k = 0; fit.isPresent() && k < values.length; k++) {
            Transform.terms(
                    transform.targetGrid(), points.get(k).x(), points.get(k).y(), terms);
            squares += Math.pow(values[k] - fit.get().at(terms), 2);
        }
        return Math.sqrt(squares / values.length);
    }

    /** The largest displacement, by which the kernel's radius should grow. A plain shift leaves up to 0.71. */
    public double largest() {
        return largest;
    }

    /** The largest departure of the displacement from the middle of its range: 0 for a plain shift. */
    public double variation() {
        return variation;
    }

    /** The lowest degree of polynomial that describes the displacement; the kernel's shape needs at least as much. */
    public int degree() {
        return degree;
    }
}
