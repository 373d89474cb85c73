package dia.pipeline.astrometry;

import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * A k-d tree (Bentley 1975) into which stars went brightest first. Every star is therefore brighter than those below it,
 * and a search among the brightest so many costs nothing for the rest. Stars are known by their ranks. Immutable.
 */
final class StarTree {
    private final Direction[] stars;
    private final int[] axes;

    /** Two for each star; 0 for none, since the root is nobody's child. */
    private final int[] children;

    /** @param stars brightest first */
    StarTree(List<Direction> stars) {
        this.stars = stars.toArray(Direction[]::new);
        axes = new int[stars.size()];
        children = new int[2 * stars.size()];
        for (int rank = 0; rank < axes.length; rank++) {
            Direction star = this.stars[rank];
            int parent = 0;
            while (rank > 0 && children[branch(parent, star)] != 0) {
                parent = children[branch(parent, star)];
            }
            if (rank > 0) {
                children[branch(parent, star)] = rank;
            }
            // The stars lie on a surface, which a cut across its normal would hardly divide.
            int next = (axes[parent] + 1) % 3;
            axes[rank] = next == normal(star) ? (next + 1) % 3 : next;
        }
    }

    private static int normal(Direction star) {
        int larger = Math.abs(star.x()) > Math.abs(star.y()) ? 0 : 1;
        return Math.abs(star.along(larger)) > Math.abs(star.z()) ? larger : 2;
    }

    private double beyond(int node, Direction point) {
        return point.along(axes[node]) - stars[node].along(axes[node]);
    }

    private int branch(int node, Direction point) {
        return 2 * node + (beyond(node, point) < 0 ? 0 : 1);
    }

    int size() {
        return stars.length;
    }

    Direction star(int rank) {
        return stars[rank];
    }

    /** So many of the stars whose ranks are below a limit, nearest first; fewer if there are no more. */
    int[] nearest(Direction point, int count, int limit) {
        int wanted = Math.min(count, Math.min(limit, stars.length));
        int[] found = new int[wanted];
        if (wanted == 0) {
            return found;
        }
        double[] distances = new double[wanted];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        int[] waiting = new int[64];
        double[] gaps = new double[64];
        for (int pending = 1; pending > 0; ) {
            int node = waiting[--pending];
            for (boolean more = gaps[pending] < distances[wanted - 1]; more; more = node != 0 && node < limit) {
                insert(node, stars[node].squaredDistance(point), found, distances);
                int near = branch(node, point);
                if (children[near ^ 1] != 0 && children[near ^ 1] < limit) {
                    if (pending == waiting.length) {
                        waiting = Arrays.copyOf(waiting, 2 * pending);
                        gaps = Arrays.copyOf(gaps, 2 * pending);
                    }
                    gaps[pending] = beyond(node, point) * beyond(node, point);
                    waiting[pending++] = children[near ^ 1];
                }
                node = children[near];
            }
        }
        return found;
    }

    private static void insert(int star, double distance, int[] found, double[] distances) {
        int place = found.length - 1;
        if (distance < distances[place]) {
            for (; place > 0 && distances[place - 1] > distance; place--) {
                distances[place] = distances[place - 1];
                found[place] = found[place - 1];
            }
            distances[place] = distance;
            found[place] = star;
        }
    }

    /** At most so many of the stars within a distance, brightest first. */
    int[] brightest(Direction point, double distance, int count) {
        int[] found = new int[Math.min(count, stars.length)];
        int taken = 0;
        PriorityQueue<Integer> waiting = new PriorityQueue<>(List.of(0));
        while (taken < found.length && !waiting.isEmpty()) {
            int node = waiting.remove();
            if (stars[node].squaredDistance(point) <= distance * distance) {
                found[taken++] = node;
            }
            int near = branch(node, point);
            if (children[near] != 0) {
                waiting.add(children[near]);
            }
            if (children[near ^ 1] != 0 && Math.abs(beyond(node, point)) <= distance) {
                waiting.add(children[near ^ 1]);
            }
        }
        return Arrays.copyOf(found, taken);
    }
}
