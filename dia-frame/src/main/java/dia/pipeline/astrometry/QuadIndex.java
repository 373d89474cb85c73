package dia.pipeline.astrometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A frame's quads, by their shapes. Each star forms them with its nearest <em>brighter</em> neighbours. Those are the
 * same in any list of that sky, however wide or deep it is, so nothing about the scale needs to be known. Immutable.
 */
final class QuadIndex {
    private static final int STARS = 400;
    private static final int NEIGHBOURS = 7;

    /** What distortion may do to a shape: a lens that is 1% off at the corners changes most quads by less. */
    private static final double DISTORTION = 0.008;

    /** The side of a cell of shapes. A quad whose shape is less certain than this says too little. */
    private static final double CELL = 0.04;

    private static final int CELLS = 64;

    private final double fwhm;
    private final Map<Integer, List<Quad>> cells = new HashMap<>();

    QuadIndex(FrameStars frame) {
        fwhm = frame.fwhm;
        for (int rank = 3; rank < Math.min(STARS, frame.stars.size()); rank++) {
            // The brightest have the most to lose by the frame's edges and by saturation.
            int[] stars = frame.tree.nearest(frame.tree.star(rank), (rank < 30 ? 10 : NEIGHBOURS) + 1, rank + 1);
            double[] x = Arrays.stream(stars)
                    .mapToDouble(star -> frame.tree.star(star).x())
                    .toArray();
            double[] y = Arrays.stream(stars)
                    .mapToDouble(star -> frame.tree.star(star).y())
                    .toArray();
            for (Quad quad : Quad.around(stars, x, y)) {
                if (tolerance(quad) < CELL) {
                    add(quad, 0, 0);
                }
            }
        }
    }

    private double tolerance(Quad quad) {
        return DISTORTION + 0.4 * fwhm / quad.width();
    }

    private static int cell(double coordinate) {
        return (int) (coordinate / CELL + CELLS / 2.0);
    }

    /** To every cell within its tolerance, so that a search needs to look in only one. */
    private void add(Quad quad, int axis, int key) {
        if (axis == quad.shape().length) {
            cells.computeIfAbsent(key, any -> new ArrayList<>(2)).add(quad);
            return;
        }
        double middle = quad.shape()[axis];
        for (int cell = cell(middle - tolerance(quad)); cell <= cell(middle + tolerance(quad)); cell++) {
            add(quad, axis + 1, key * (CELLS + 3) + cell);
        }
    }

    List<Quad> like(Quad wanted) {
        int key = 0;
        for (double coordinate : wanted.shape()) {
            key = key * (CELLS + 3) + cell(coordinate);
        }
        List<Quad> alike = new ArrayList<>(0);
        for (Quad quad : cells.getOrDefault(key, List.of())) {
            if (quad.squaredDistance(wanted) < tolerance(quad) * tolerance(quad)) {
                alike.add(quad);
            }
        }
        return alike;
    }
}
