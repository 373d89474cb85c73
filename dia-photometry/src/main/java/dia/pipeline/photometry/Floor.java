package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.statistics.Ensemble;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.statistics.Ensemble.Member;
import dia.pipeline.statistics.LeastSquares;
import java.util.ArrayList;
import java.util.List;

/**
 * The share of their flux by which constant stars differ from the others beyond their errors. Its square is a tilted
 * bowl across the frame, fitted as a variance component by Fisher scoring (Harville 1977). Immutable.
 */
final class Floor {
    /** Fewer stars cannot tell a floor from a variable. */
    private static final int LEAST_STARS = 5;

    private static final int ROUNDS = 8;

    /** A star beyond so many standard deviations is a variable. */
    private static final double VARIABLE = 4;

    /** No other counts as further out than this, which costs a Gaussian 2% of its variance. */
    private static final double BOUND = 2.5;

    /** A star's squared departure from the others, and the part of it that their errors explain. */
    private record Miss(double[] terms, double square, double known) {}

    private final Grid grid;

    /** Of the constant, η, ξ and η² + ξ² less its mean. */
    private final double[] coefficients;

    private Floor(Grid grid, double... coefficients) {
        this.grid = grid;
        this.coefficients = coefficients;
    }

    static Floor of(Ensemble stars, Grid grid) {
        List<Miss> misses = new ArrayList<>();
        for (Member star : stars.members()) {
            Level level = stars.apartFrom(star);
            misses.add(new Miss(
                    terms(grid, star.x(), star.y()),
                    Math.pow(star.change() - level.change(), 2),
                    star.error() * star.error() + level.error() * level.error()));
        }
        Floor floor = new Floor(grid, stars.floor() * stars.floor());
        for (int round = 0; round < ROUNDS && misses.size() >= LEAST_STARS; round++) {
            floor = floor.improved(misses, round >= ROUNDS / 2 && floor.typical() > 0 ? 4 : 1);
        }
        return floor;
    }

    private static double[] terms(Grid grid, double x, double y) {
        double eta = grid.eta(x);
        double xi = grid.xi(y);
        return new double[] {1, eta, xi, eta * eta + xi * xi - 1.0 / 6};
    }

    /** The best few stars count alike, so that none sets the floor alone; and it is expected to vary by about its own size. */
    private Floor improved(List<Miss> misses, int terms) {
        double least = misses.stream()
                .mapToDouble(Miss::known)
                .sorted()
                .toArray()[Math.min(2 * LEAST_STARS, misses.size() / 2)];
        LeastSquares equations = new LeastSquares(terms);
        for (Miss miss : misses) {
            double square = square(miss.terms());
            if (miss.square() < VARIABLE * VARIABLE * (miss.known() + square)) {
                equations.add(
                        miss.terms(),
                        Math.min(miss.square(), BOUND * BOUND * (miss.known() + square)) - miss.known(),
                        0.5 / Math.pow(Math.max(least, miss.known()) + square, 2));
            }
        }
        for (int k = 1; k < terms; k++) {
            equations.damp(k, Math.pow(2 * coefficients[0], -2));
        }
        return equations.solve().map(fit -> new Floor(grid, fit.coefficients())).orElse(this);
    }

    /** Nowhere is it taken to be under half of the typical floor. */
    private double square(double[] terms) {
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += coefficients[k] * terms[k];
        }
        return coefficients[0] > 0 ? Math.max(sum, coefficients[0] / 4) : 0;
    }

    double typical() {
        return Math.sqrt(Math.max(0, coefficients[0]));
    }

    double at(double x, double y) {
        return Math.sqrt(square(terms(grid, x, y)));
    }
}
