package dia.pipeline.align;

import dia.api.Grid;
import dia.core.model.Term;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Where each position of a target lies on a reference: at (x + dx, y + dy), where dx and dy are polynomials in the
 * target's normalised coordinates η and ξ. Positions are in pixels from 0, though dx and dy are the same from any
 * origin. Immutable.
 */
public final class Transform {
    /** The highest degree of the polynomials. */
    public static final int MAX_DEGREE = 5;

    private static final int NEWTON_STEPS = 30;

    private final Grid grid;
    private final int degree;
    private final double[] dx;
    private final double[] dy;

    /** Both arrays have the length of a whole polynomial. */
    Transform(Grid grid, double[] dx, double[] dy) {
        this.grid = grid;
        this.degree = degreeOf(dx.length);
        this.dx = dx;
        this.dy = dy;
    }

    /**
     * The coefficients come in the order 1, η, ξ, η², ηξ, ξ² and so on; missing ones are zero.
     *
     * @throws IllegalArgumentException if there are more than {@link #MAX_DEGREE} allows
     */
    public static Transform of(Grid target, List<Double> dx, List<Double> dy) {
        int degree = degreeOf(Math.max(dx.size(), dy.size()));
        if (degree > MAX_DEGREE) {
            throw new IllegalArgumentException("a transform has at most " + Term.count(MAX_DEGREE)
                    + " coefficients for each axis, not " + Math.max(dx.size(), dy.size()));
        }
        return new Transform(target, padded(dx, degree), padded(dy, degree));
    }

    /** Target position (x, y) lies at reference position (x + dx, y + dy). */
    public static Transform shift(Grid target, double dx, double dy) {
        return new Transform(target, new double[] {dx}, new double[] {dy});
    }

    /** What two frames' world coordinates claim; empty if the reference's do not reach the target, or make no sense there. */
    public static Optional<Transform> between(Wcs reference, Wcs target, Grid targetGrid) {
        return WorldTransform.between(reference, target, targetGrid);
    }

    /** The linear map that takes one target position to one reference position. */
    public static Transform linear(Grid target, Jacobian slope, PixelPosition from, PixelPosition to) {
        double x = (target.width() - 1) / 2.0;
        double y = (target.height() - 1) / 2.0;
        double shiftX = to.x() + slope.mapX(x - from.x(), y - from.y()) - x;
        double shiftY = to.y() + slope.mapY(x - from.x(), y - from.y()) - y;
        if (slope.xx() == 1 && slope.xy() == 0 && slope.yx() == 0 && slope.yy() == 1) {
            return shift(target, shiftX, shiftY);
        }
        return new Transform(
                target,
                new double[] {shiftX, (slope.xx() - 1) * target.width(), slope.xy() * target.height()},
                new double[] {shiftY, slope.yx() * target.width(), (slope.yy() - 1) * target.height()});
    }

    private static int degreeOf(int terms) {
        int degree = 0;
        while (Term.count(degree) < terms) {
            degree++;
        }
        return degree;
    }

    private static double[] padded(List<Double> coefficients, int degree) {
        double[] values = new double[Term.count(degree)];
        for (int i = 0; i < coefficients.size(); i++) {
            values[i] = coefficients.get(i);
        }
        return values;
    }

    public Grid targetGrid() {
        return grid;
    }

    /** 0 for a shift, 1 for any linear map, and more with distortion. */
    public int degree() {
        return degree;
    }

    /** The coefficients of dx, as {@link #of} takes them. */
    public List<Double> dx() {
        return listed(dx);
    }

    public List<Double> dy() {
        return listed(dy);
    }

    private static List<Double> listed(double[] values) {
        List<Double> list = new ArrayList<>();
        for (double value : values) {
            list.add(value);
        }
        return List.copyOf(list);
    }

    public PixelPosition toReference(double x, double y) {
        double eta = grid.eta(x);
        double xi = grid.xi(y);
        return new PixelPosition(x + value(dx, eta, xi), y + value(dy, eta, xi));
    }

    /**
     * The inverse of {@link #toReference}, to a millionth of a pixel. A distortion means nothing far outside the
     * target, and where it cannot be inverted the linear part alone is.
     */
    public PixelPosition toTarget(double x, double y) {
        PixelPosition linear = step(centre(), x, y);
        PixelPosition guess = linear;
        for (int step = 0; degree > 1 && step < NEWTON_STEPS && isNear(guess); step++) {
            PixelPosition next = step(guess, x, y);
            if (Math.abs(next.x() - guess.x()) + Math.abs(next.y() - guess.y()) < 1e-6) {
                return next;
            }
            guess = next;
        }
        return linear;
    }

    private boolean isNear(PixelPosition position) {
        return Math.abs(grid.eta(position.x())) < 1 && Math.abs(grid.xi(position.y())) < 1;
    }

    private PixelPosition step(PixelPosition from, double x, double y) {
        PixelPosition reached = toReference(from.x(), from.y());
        Jacobian back = jacobian(from.x(), from.y()).inverse();
        return new PixelPosition(
                from.x() + back.mapX(x - reached.x(), y - reached.y()),
                from.y() + back.mapY(x - reached.x(), y - reached.y()));
    }

    /** How the reference position changes with the target position, at a target position. */
    public Jacobian jacobian(double x, double y) {
        double eta = grid.eta(x);
        double xi = grid.xi(y);
        return new Jacobian(
                1 + slope(dx, eta, xi, true) / grid.width(),
                slope(dx, eta, xi, false) / grid.height(),
                slope(dy, eta, xi, true) / grid.width(),
                1 + slope(dy, eta, xi, false) / grid.height());
    }

    /** The Jacobian at the target's centre. */
    public Jacobian jacobian() {
        return jacobian(centre().x(), centre().y());
    }

    PixelPosition centre() {
        return new PixelPosition((grid.width() - 1) / 2.0, (grid.height() - 1) / 2.0);
    }

    private static int index(int m, int n) {
        return (m + n) * (m + n + 1) / 2 + n;
    }

    /** The coefficient of η to the power m along the row at ξ. */
    private double along(double[] coefficients, int m, double xi) {
        double sum = 0;
        for (int n = degree - m; n >= 0; n--) {
            sum = sum * xi + coefficients[index(m, n)];
        }
        return sum;
    }

    private double value(double[] coefficients, double eta, double xi) {
        double sum = 0;
        for (int m = degree; m >= 0; m--) {
            sum = sum * eta + along(coefficients, m, xi);
        }
        return sum;
    }

    private double slope(double[] coefficients, double eta, double xi, boolean byEta) {
        double sum = 0;
        for (int power = degree; power >= 1; power--) {
            double inner = 0;
            for (int other = degree - power; other >= 0; other--) {
                inner = inner * (byEta ? xi : eta) + coefficients[byEta ? index(power, other) : index(other, power)];
            }
            sum = sum * (byEta ? eta : xi) + power * inner;
        }
        return sum;
    }

    /** Fills the arrays with the reference positions of a target row's pixels, from column {@code left} on. */
    void mapRow(int left, int y, double[] xs, double[] ys) {
        Arrays.fill(xs, 0);
        Arrays.fill(ys, 0);
        double first = grid.eta(0);
        double step = 1.0 / grid.width();
        for (int m = degree; m >= 0; m--) {
            double forX = along(dx, m, grid.xi(y));
            double forY = along(dy, m, grid.xi(y));
            for (int i = 0; i < xs.length; i++) {
                xs[i] = xs[i] * (first + (left + i) * step) + forX;
                ys[i] = ys[i] * (first + (left + i) * step) + forY;
            }
        }
        for (int i = 0; i < xs.length; i++) {
            xs[i] += left + i;
            ys[i] += y;
        }
    }

    /** Writes the values of the polynomial's terms at a target position, as many as the array holds. */
    static void terms(Grid grid, double x, double y, double[] into) {
        into[0] = 1;
        for (int degree = 1, start = 1; start < into.length; degree++, start += degree) {
            for (int n = 0; n < degree; n++) {
                into[start + n] = into[start - degree + n] * grid.eta(x);
            }
            into[start + degree] = into[start - 1] * grid.xi(y);
        }
    }

    /** This transform with two more polynomials added to its own. */
    Transform plus(double[] moreX, double[] moreY) {
        double[] sumX = Arrays.copyOf(dx, Math.max(dx.length, moreX.length));
        double[] sumY = Arrays.copyOf(dy, sumX.length);
        for (int i = 0; i < moreX.length; i++) {
            sumX[i] += moreX[i];
            sumY[i] += moreY[i];
        }
        return new Transform(grid, sumX, sumY);
    }

    /** This transform, followed by a linear map about the reference position of the target's centre. */
    Transform then(Jacobian turn) {
        double[] x = Arrays.copyOf(dx, Math.max(3, dx.length));
        double[] y = Arrays.copyOf(dy, x.length);
        x[1] += grid.width();
        y[2] += grid.height();
        for (int i = 1; i < x.length; i++) {
            double turned = turn.mapX(x[i], y[i]);
            y[i] = turn.mapY(x[i], y[i]);
            x[i] = turned;
        }
        x[1] -= grid.width();
        y[2] -= grid.height();
        return new Transform(grid, x, y);
    }

    @Override
    public String toString() {
        return "Transform[dx=" + Arrays.toString(dx) + ", dy=" + Arrays.toString(dy) + "]";
    }
}
