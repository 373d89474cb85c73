package dia.pipeline.design;

import dia.api.Grid;
import dia.api.PixelSet;
import dia.core.model.Term;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chooses the background's degree from the difference of the two frames' sky maps. */
final class BackgroundDegree {
    private static final int MOST = 5;
    private static final int LATTICE = 20;

    /** A residual of this share of a pixel's noise is harmless. */
    private static final double HARMLESS = 0.05;

    /** A higher degree must leave no more than this share of the residual. */
    private static final double GAIN = 0.7;

    /** The sky maps have about one independent value in this many pixels. */
    private static final int PIXELS_A_VALUE = 64 * 64;

    private record Point(double eta, double xi, double difference) {}

    private BackgroundDegree() {}

    /**
     * @param scale wide flux per sharp flux
     * @param least the scale's degree, below which the background could not take off the convolved frame's sky
     */
    static int choose(Arrangement frames, PixelSet usable, double scale, int least) {
        Grid grid = frames.grid();
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < LATTICE * LATTICE; i++) {
            int x = (2 * (i % LATTICE) + 1) * grid.width() / (2 * LATTICE);
            int y = (2 * (i / LATTICE) + 1) * grid.height() / (2 * LATTICE);
            if (usable.contains(x, y)) {
                double difference =
                        frames.wide().skyAt(x, y) - scale * frames.sharp().skyAt(x, y);
                points.add(new Point(grid.eta(x), grid.xi(y), difference));
            }
        }
        double sigma = Math.sqrt(frames.wide().skyVariance(grid.width() / 2, grid.height() / 2));
        int best = Math.max(least, 1);
        double left = residual(points, best);
        for (int degree = best + 1; degree <= MOST && left > HARMLESS * sigma; degree++) {
            double next = 3 * Term.count(degree) <= usable.size() / PIXELS_A_VALUE ? residual(points, degree) : left;
            if (next < GAIN * left) {
                best = degree;
                left = next;
            }
        }
        return best;
    }

    /** NaN if the points do not determine the polynomial. */
    private static double residual(List<Point> points, int degree) {
        List<Term> terms = Term.upTo(degree);
        double[][] rows = new double[points.size()][terms.size()];
        LeastSquares problem = new LeastSquares(terms.size());
        for (int i = 0; i < rows.length; i++) {
            for (int t = 0; t < terms.size(); t++) {
                rows[i][t] = terms.get(t).at(points.get(i).eta, points.get(i).xi);
            }
            problem.add(rows[i], points.get(i).difference, 1);
        }
        Optional<LeastSquares.Fit> fit = problem.solve();
        if (fit.isEmpty()) {
            return Double.NaN;
        }
        double[] left = new double[rows.length];
        for (int i = 0; i < left.length; i++) {
            left[i] = points.get(i).difference - fit.get().at(rows[i]);
        }
        return Robust.sigmaAbout(0, left, left.length);
    }
}
