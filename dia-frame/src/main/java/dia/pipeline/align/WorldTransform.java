package dia.pipeline.align;

import dia.api.Grid;
import dia.core.model.Term;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The transform that two headers' world coordinates claim. */
final class WorldTransform {
    private static final int SIDE = 9;
    /** The degree rises until the polynomial follows the coordinates to this many pixels. */
    private static final double CLOSE = 0.01;

    private final Grid grid;
    private final List<PixelPosition> from = new ArrayList<>();
    private final List<PixelPosition> to = new ArrayList<>();

    private WorldTransform(Grid grid) {
        this.grid = grid;
    }

    /** Empty if the reference's system does not reach the target, or makes no sense there. */
    static Optional<Transform> between(Wcs reference, Wcs target, Grid targetGrid) {
        WorldTransform sample = new WorldTransform(targetGrid);
        for (int k = 0; k < SIDE * SIDE; k++) {
            int row = k / SIDE;
            double x = (targetGrid.width() - 1.0) * (k % SIDE) / (SIDE - 1);
            double y = (targetGrid.height() - 1.0) * row / (SIDE - 1);
            Optional<SkyPosition> sky = target.toSky(x, y);
            Optional<PixelPosition> there = sky.isPresent() ? reference.toPixel(sky.get()) : Optional.empty();
            if (there.isPresent()) {
                sample.from.add(new PixelPosition(x, y));
                sample.to.add(there.get());
            }
        }
        Optional<Transform> best = Optional.empty();
        for (int degree = 0;
                degree <= Transform.MAX_DEGREE && sample.from.size() >= 3 * Term.count(Math.max(1, degree));
                degree++) {
            Optional<Transform> fitted = sample.fit(degree);
            best = fitted.isPresent() ? fitted : best;
            if (fitted.isEmpty() || sample.isFollowedBy(fitted.get())) {
                break;
            }
        }
        double scale = best.isPresent() ? best.get().jacobian().scale() : 0;
        return scale > 1e-2 && scale < 1e2 ? best : Optional.empty();
    }

    private Optional<Transform> fit(int degree) {
        double[] terms = new double[Term.count(degree)];
        LeastSquares forX = new LeastSquares(terms.length);
        LeastSquares forY = new LeastSquares(terms.length);
        for (int k = 0; k < from.size(); k++) {
            Transform.terms(grid, from.get(k).x(), from.get(k).y(), terms);
            forX.add(terms, to.get(k).x() - from.get(k).x(), 1);
            forY.add(terms, to.get(k).y() - from.get(k).y(), 1);
        }
        Optional<LeastSquares.Fit> x = forX.solve();
        Optional<LeastSquares.Fit> y = forY.solve();
        return x.isEmpty() || y.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Transform(grid, x.get().coefficients(), y.get().coefficients()));
    }

    private boolean isFollowedBy(Transform transform) {
        for (int k = 0; k < from.size(); k++) {
            PixelPosition there =
                    transform.toReference(from.get(k).x(), from.get(k).y());
            if (Math.abs(there.x() - to.get(k).x()) > CLOSE
                    || Math.abs(there.y() - to.get(k).y()) > CLOSE) {
                return false;
            }
        }
        return true;
    }
}
