package dia.pipeline.statistics;

import dia.api.Grid;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Follows a quantity that was measured at scattered places with a {@link SplineFit}, whose knots are chosen by cross-validation.
 * Cauchy weights keep it from following a few wrong values.
 */
public final class Smoother {
    private static final int FOLDS = 4;

    /** Places are rounded to this part of a cell, which moves a value by under 5% of what it changes across one. */
    private static final int LATTICE = 6;

    /** Cauchy weights of this width, in standard deviations, keep 95% of a Gaussian's information. */
    private static final double CAUCHY = 2.385;

    /** A value with its standard error. */
    public record Point(double x, double y, double value, double error) {}

    private Smoother() {}

    /**
     * The cells that the points need; empty unless they predict each other better, by three standard errors, than with two a
     * side, which follow any polynomial of low degree.
     */
    public static Optional<Grid> cells(List<Point> points, Grid frame) {
        Optional<Grid> best = Optional.empty();
        double[] plain = new double[0];
        double most = 0;
        for (int side = 4; FOLDS * side * side <= points.size(); side += side / 2) {
            plain = plain.length == 0 ? losses(points, frame, squares(frame, 2)) : plain;
            Grid cells = squares(frame, side);
            double[] losses = losses(points, frame, cells);
            double gain = 0;
            double squares = 0;
            for (int k = 0; k < losses.length; k++) {
                gain += plain[k] - losses[k];
                squares += Math.pow(plain[k] - losses[k], 2);
            }
            if (gain > most && gain > 3 * Math.sqrt(squares - gain * gain / losses.length)) {
                most = gain;
                best = Optional.of(cells);
            }
        }
        return best;
    }

    /** About the square of so many cells, each about as high as it is wide. */
    private static Grid squares(Grid frame, int side) {
        double aspect = Math.sqrt((double) frame.width() / frame.height());
        return new Grid((int) Math.max(1, Math.round(side * aspect)), (int) Math.max(1, Math.round(side / aspect)));
    }

    private static double[] losses(List<Point> points, Grid frame, Grid cells) {
        double[] losses = new double[points.size()];
        for (int fold = 0; fold < FOLDS; fold++) {
            int held = fold;
            Mesh mesh = fit(
                    IntStream.range(0, points.size())
                            .filter(k -> k % FOLDS != held)
                            .mapToObj(points::get)
                            .toList(),
                    frame,
                    cells);
            for (int k = fold; k < losses.length; k += FOLDS) {
                Point point = points.get(k);
                losses[k] = Math.log1p(
                        Math.pow((point.value() - mesh.at(point.x(), point.y())) / point.error() / CAUCHY, 2));
            }
        }
        return losses;
    }

    /** @param points at least one */
    public static Mesh fit(List<Point> points, Grid frame, Grid cells) {
        Grid lattice = new Grid(LATTICE * Math.max(4, cells.width()), LATTICE * Math.max(4, cells.height()));
        SplineFit spline = new SplineFit(
                frame,
                cells,
                SplineFit.centres(lattice.width(), frame.width()),
                SplineFit.centres(lattice.height(), frame.height()),
                Robust.median(points.stream().mapToDouble(Point::value).toArray()));
        for (int round = 0; round < 3; round++) {
            Mesh last = new Mesh(frame, lattice.width(), lattice.height(), spline.fitted());
            double[] misses = points.stream()
                    .mapToDouble(point -> (point.value() - last.at(point.x(), point.y())) / point.error())
                    .toArray();
            double width = CAUCHY * Math.max(1, Robust.sigmaAbout(0, misses.clone(), misses.length));
            double[] means = new double[lattice.pixels()];
            double[] weights = new double[means.length];
            for (int k = 0; k < misses.length; k++) {
                Point point = points.get(k);
                int at = nearest(frame.xi(point.y()), lattice.height()) * lattice.width()
                        + nearest(frame.eta(point.x()), lattice.width());
                double weight = 1 / (point.error() * point.error() * (1 + Math.pow(misses[k] / width, 2)));
                weights[at] += weight;
                means[at] += weight / weights[at] * (point.value() - means[at]);
            }
            spline.fit(means, weights);
        }
        return new Mesh(frame, lattice.width(), lattice.height(), spline.fitted());
    }

    private static int nearest(double fromCentre, int parts) {
        return Math.max(0, Math.min(parts - 1, (int) (parts * (fromCentre + 0.5))));
    }
}
