package dia.pipeline.align;

import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.statistics.Selection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The triangles that a frame's brightest stars form with their neighbours. A triangle's shape, the ratios of its
 * shorter sides to the longest, survives any shift, turn, mirror or change of scale (Valdes et al. 1995).
 */
final class Triangles {
    /** Shapes this close, in both ratios, may be the same triangle. */
    static final double TOLERANCE = 0.012;

    static final int CELLS = (int) (1 / TOLERANCE) + 2;
    private static final int NEIGHBOURS = 12;

    /**
     * The corners lie opposite the shortest, the middle and the longest side.
     *
     * @param shortest the shortest side over the longest
     * @param middle the middle side over the longest
     */
    record Triangle(int a, int b, int c, double shortest, double middle) {}

    final List<Star> stars;
    final List<Triangle> all = new ArrayList<>();
    /** For each star, the nearest others, nearest first. */
    final int[][] neighbours;
    /** Twice as many stars, among which a partner is sought. */
    final PointIndex deeper;
    /** The typical distance between the stars. */
    final double spacing;

    private final int[] first = new int[CELLS * CELLS];
    private final int[] next;

    Triangles(Field field, int count) {
        stars = field.brightest(count);
        neighbours = new int[stars.size()][];
        spacing = Math.sqrt((double) field.grid().pixels() / stars.size());
        deeper = new PointIndex(field.brightest(2 * count), Star::x, Star::y, field.grid(), 0.1 * spacing);
        PointIndex index = new PointIndex(stars, Star::x, Star::y, field.grid(), spacing);
        int corners = stars.size() <= NEIGHBOURS + 1 ? NEIGHBOURS : stars.size() <= 50 ? 8 : 5;
        Set<Integer> known = new HashSet<>();
        for (int a = 0; a < stars.size(); a++) {
            neighbours[a] = nearest(index, a);
            for (int i = 1; i < Math.min(corners, neighbours[a].length); i++) {
                for (int j = 0; j < i; j++) {
                    add(a, neighbours[a][i], neighbours[a][j], field.fwhm(), known);
                }
            }
        }
        next = new int[all.size()];
        for (int k = 0; k < next.length; k++) {
            int cell = cell(all.get(k).shortest()) * CELLS + cell(all.get(k).middle());
            next[k] = first[cell];
            first[cell] = k + 1;
        }
    }

    private int[] nearest(PointIndex index, int star) {
        int[] near = new int[stars.size()];
        int wanted = Math.min(NEIGHBOURS + 1, stars.size());
        int count = 0;
        for (double radius = 2.5 * spacing; count < wanted; radius *= 2) {
            count = index.within(stars.get(star).x(), stars.get(star).y(), radius, near);
        }
        double[] distances = new double[count];
        for (int k = 0; k < count; k++) {
            distances[k] = near[k] == star ? -1 : distance(star, near[k]);
        }
        int[] order = Selection.ascendingOrder(distances, count);
        int[] nearest = new int[wanted - 1];
        for (int k = 0; k < nearest.length; k++) {
            nearest[k] = near[order[k + 1]];
        }
        return nearest;
    }

    private double distance(int a, int b) {
        double dx = stars.get(a).x() - stars.get(b).x();
        double dy = stars.get(a).y() - stars.get(b).y();
        return Math.sqrt(dx * dx + dy * dy);
    }

    private void add(int a, int b, int c, double fwhm, Set<Integer> known) {
        int low = Math.min(a, Math.min(b, c));
        int high = Math.max(a, Math.max(b, c));
        if (!known.add((low * stars.size() + (a + b + c - low - high)) * stars.size() + high)) {
            return;
        }
        int[] corners = {a, b, c};
        double[] sides = {distance(b, c), distance(a, c), distance(a, b)};
        int[] order = Selection.ascendingOrder(sides, 3);
        double longest = sides[order[2]];
        if (longest > 5 * fwhm) {
            all.add(new Triangle(
                    corners[order[0]],
                    corners[order[1]],
                    corners[order[2]],
                    sides[order[0]] / longest,
                    sides[order[1]] / longest));
        }
    }

    private static int cell(double ratio) {
        return (int) (ratio / TOLERANCE);
    }

    /** Replaces the list's contents by the triangles of about the same shape as one from another frame. */
    void like(Triangle shape, List<Triangle> found) {
        found.clear();
        for (int i = Math.max(0, cell(shape.shortest()) - 1); i <= cell(shape.shortest()) + 1; i++) {
            for (int j = cell(shape.middle()) - 1; j <= cell(shape.middle()) + 1; j++) {
                for (int k = first[i * CELLS + j] - 1; k >= 0; k = next[k] - 1) {
                    Triangle other = all.get(k);
                    if (Math.abs(other.shortest() - shape.shortest()) < TOLERANCE
                            && Math.abs(other.middle() - shape.middle()) < TOLERANCE) {
                        found.add(other);
                    }
                }
            }
        }
    }
}
