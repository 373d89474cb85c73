package dia.pipeline.align;

import dia.api.Grid;
import dia.core.model.Term;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.Selection;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fits transforms of rising freedom to matched stars, and picks one by the Bayesian information criterion (Schwarz
 * 1978). The errors follow Student's distribution (Lange, Little and Taylor 1989), so that blends and false pairs
 * neither drag a fit nor argue for more freedom.
 */
final class TransformFit {
    /** Stands for a degree between 0 and 1: a shift, a turn and a change of scale. */
    private static final int SIMILARITY = -1;

    private static final double FREEDOM = 4;
    /** No position is better than this many pixels, whatever its signal-to-noise. */
    private static final double LEAST_ERROR = 0.015;
    /** A distortion whose error somewhere in the overlap exceeds this many FWHM is an extrapolation. */
    private static final double LOOSEST = 0.3;

    /** A fitted transform, with its number of free parameters and its criterion, of which less is better. */
    record Result(Transform transform, int parameters, double criterion) {}

    private final Grid grid;
    private final List<Match> matches;
    private final Pairing pairing;
    private final double fwhm;
    private final double[] variances;
    private final double[] startingWeights;
    private final double preciseVariance;
    private final double[] weights;

    TransformFit(Field reference, Field target, Pairing pairing) {
        this(reference, target, pairing, pairing.matches);
    }

    /** For some of the pairs only. */
    TransformFit(Field reference, Field target, Pairing pairing, List<Match> matches) {
        this.pairing = pairing;
        grid = target.grid();
        this.matches = matches;
        double area = Math.abs(pairing.transform.jacobian().determinant());
        fwhm = Math.max(reference.fwhm(), Math.sqrt(area) * target.fwhm());
        variances = new double[matches.size()];
        for (int k = 0; k < variances.length; k++) {
            Match match = matches.get(k);
            variances[k] = reference.variance(match.reference()) + area * target.variance(match.target());
        }
        preciseVariance = variances.length < 16 ? Double.POSITIVE_INFINITY : Robust.median(variances);
        weights = new double[variances.length];
        reweigh(pairing.transform, 0);
        startingWeights = weights.clone();
    }

    /** The best of all, with the world coordinates' transform as one more starting point if there is one. */
    Result best(@Nullable Transform world) {
        Transform lattice = lattice();
        Result best = better(fit(lattice, 0), fit(lattice, SIMILARITY));
        if (world != null) {
            best = better(best, better(fit(world, 0), fit(world, SIMILARITY)));
            best = world.degree() > 1 && matches.size() >= 6 ? better(best, fit(world, 1)) : best;
        }
        // A lens's distortion is odd, so a degree that brings nothing may be followed by one that does.
        for (int degree = 1, idle = 0; degree <= Transform.MAX_DEGREE && (idle < 2 || degree <= 3); degree++) {
            Result next = matches.size() < 2 * Term.count(degree) ? best : better(best, fit(lattice, degree));
            idle = next.criterion() < best.criterion() ? 0 : idle + 1;
            best = next;
        }
        return best;
    }

    /** The transform that suits these pairs best, however loosely they fix it elsewhere. */
    Transform local() {
        Transform lattice = lattice();
        Result best = fit(lattice, SIMILARITY, false);
        for (int degree = 1; degree <= 3 && matches.size() >= 2 * Term.count(degree); degree++) {
            best = better(best, fit(lattice, degree, false));
        }
        return best.transform();
    }

    /** A transform of the given degree; its criterion is infinite if the stars do not fix it. */
    Result ofDegree(int degree) {
        return fit(lattice(), degree);
    }

    private Transform lattice() {
        PixelPosition centre = pairing.transform.centre();
        return Transform.linear(
                grid,
                pairing.transform.jacobian().nearestLattice(),
                centre,
                pairing.transform.toReference(centre.x(), centre.y()));
    }

    private static Result better(Result a, Result b) {
        return b.criterion() < a.criterion() ? b : a;
    }

    private Result fit(Transform start, int degree) {
        return fit(start, degree, true);
    }

    private Result fit(Transform start, int degree, boolean everywhere) {
        int parameters = degree == SIMILARITY ? 4 : 2 * Term.count(degree);
        System.arraycopy(startingWeights, 0, weights, 0, weights.length);
        Result result = new Result(pairing.transform, parameters, Double.POSITIVE_INFINITY);
        for (int round = 0; round < 2 && 2 * matches.size() >= parameters; round++) {
            Transform fitted =
                    degree == SIMILARITY ? similarity(start) : polynomial(start, degree, everywhere && round == 1);
            if (fitted == null) {
                return new Result(pairing.transform, parameters, Double.POSITIVE_INFINITY);
            }
            double penalty = parameters * Math.max(4, 1.5 * Math.log(2.0 * matches.size()));
            result = new Result(fitted, parameters, reweigh(fitted, parameters) + penalty);
        }
        return result;
    }

    private @Nullable Transform polynomial(Transform start, int degree, boolean checked) {
        double[] terms = new double[Term.count(degree)];
        LeastSquares forX = new LeastSquares(terms.length);
        LeastSquares forY = new LeastSquares(terms.length);
        for (int k = 0; k < weights.length; k++) {
            Match match = matches.get(k);
            PixelPosition there =
                    start.toReference(match.target().x(), match.target().y());
            Transform.terms(grid, match.target().x(), match.target().y(), terms);
            forX.add(terms, match.reference().x() - there.x(), weights[k]);
            forY.add(terms, match.reference().y() - there.y(), weights[k]);
        }
        Optional<LeastSquares.Fit> x = forX.solve();
        Optional<LeastSquares.Fit> y = forY.solve();
        if (x.isEmpty() || y.isEmpty() || (checked && degree > 0 && !isFixedEverywhere(x.get(), terms))) {
            return null;
        }
        return start.plus(x.get().coefficients(), y.get().coefficients());
    }

    private boolean isFixedEverywhere(LeastSquares.Fit fit, double[] terms) {
        List<PixelPosition> points = pairing.overlap.points();
        for (int k = 0; k < points.size(); k += 5) {
            Transform.terms(grid, points.get(k).x(), points.get(k).y(), terms);
            if (fit.varianceAt(terms) > LOOSEST * LOOSEST * fwhm * fwhm) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Transform similarity(Transform start) {
        PixelPosition pivot =
                start.toReference(start.centre().x(), start.centre().y());
        LeastSquares equations = new LeastSquares(4);
        for (int k = 0; k < weights.length; k++) {
            Match match = matches.get(k);
            PixelPosition there =
                    start.toReference(match.target().x(), match.target().y());
            double u = there.x() - pivot.x();
            double v = there.y() - pivot.y();
            equations.add(new double[] {1, 0, u, -v}, match.reference().x() - pivot.x(), weights[k]);
            equations.add(new double[] {0, 1, v, u}, match.reference().y() - pivot.y(), weights[k]);
        }
        Optional<LeastSquares.Fit> fit = equations.solve();
        if (fit.isEmpty()) {
            return null;
        }
        double[] c = fit.get().coefficients();
        return start.then(new Jacobian(c[2], -c[3], c[3], c[2])).plus(new double[] {c[0]}, new double[] {c[1]});
    }

    /** Sets the weights from a transform's residuals, and returns minus twice its log likelihood. */
    private double reweigh(Transform transform, int parameters) {
        double[] squares = new double[weights.length];
        double[] excess = new double[weights.length];
        double inflation = 2.0 * weights.length / Math.max(1, 2 * weights.length - parameters);
        int precise = 0;
        for (int k = 0; k < squares.length; k++) {
            Match match = matches.get(k);
            PixelPosition there =
                    transform.toReference(match.target().x(), match.target().y());
            double dx = match.reference().x() - there.x();
            double dy = match.reference().y() - there.y();
            squares[k] = dx * dx + dy * dy;
            // The median of a squared distance is 2 ln 2 times the variance along one axis.
            excess[precise] = inflation * squares[k] / 1.386 - variances[k];
            precise += variances[k] <= preciseVariance ? 1 : 0;
        }
        double floor = Math.max(LEAST_ERROR * LEAST_ERROR, Selection.median(excess, precise));
        double deviance = 0;
        for (int k = 0; k < squares.length; k++) {
            double variance = variances[k] + floor;
            double spread = 1 + squares[k] / (FREEDOM * variance);
            weights[k] = (FREEDOM + 2) / (FREEDOM * variance * spread);
            // The power is (FREEDOM + 2) / 2.
            deviance += 2 * Math.log(variance * spread * spread * spread);
        }
        return deviance;
    }
}
