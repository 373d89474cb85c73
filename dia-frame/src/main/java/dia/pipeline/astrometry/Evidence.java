package dia.pipeline.astrometry;

import dia.pipeline.inspect.Star;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How well a guess predicts stars that it was not made from.
 *
 * @param logChance the logarithm of a bound on the chance that a false guess does as well
 * @param ties the stars that it predicts
 */
record Evidence(double logChance, List<Tie> ties) {
    private static final Evidence NONE = new Evidence(0, List.of());

    /** The distance to the last of so many neighbours tells how crowded a place is. */
    private static final int NEIGHBOURS = 5;

    /** A guess that has no near hit among so many stars is given up. */
    private static final int PATIENCE = 10;

    private static final double NEAR_HIT = 0.03;

    private record Hit(int star, double chance, Direction sky) {}

    /**
     * Each prediction gets the chance that a random place is as near to a star. That is taken at the frame's mean density
     * or the local one, whichever is the more cautious, so that a cluster does not match any other cluster.
     *
     * @param candidates ranks in the catalogue, those that the guess should place best first
     * @param depth how many of the frame's stars count
     * @param used the ranks of the frame's stars that the guess was made from
     */
    static Evidence of(Guess guess, StarTree catalog, int[] candidates, FrameStars frame, int depth, int[] used) {
        List<Hit> hits = new ArrayList<>();
        int predictions = 0;
        double least = 1;
        for (int k = 0; k < candidates.length && (predictions < PATIENCE || least < NEAR_HIT); k++) {
            Direction sky = catalog.star(candidates[k]);
            Optional<PixelPosition> place = guess.place(sky).filter(frame::contains);
            if (place.isPresent()) {
                Hit hit = hit(Direction.ofPixel(place.get().x(), place.get().y()), sky, frame, depth);
                if (Arrays.stream(used).noneMatch(star -> star == hit.star())) {
                    predictions++;
                    least = Math.min(least, hit.chance());
                    hits.add(hit);
                }
            }
        }
        return least < NEAR_HIT ? strongest(hits, frame) : NONE;
    }

    private static Hit hit(Direction place, Direction sky, FrameStars frame, int depth) {
        int[] near = frame.tree.nearest(place, NEIGHBOURS, depth);
        double blur = frame.error(frame.stars.get(near[0]));
        double area = frame.tree.star(near[0]).squaredDistance(place) + blur * blur;
        double mean = Math.PI * area * Math.min(depth, frame.stars.size()) / frame.grid.pixels();
        double local = (near.length - 1)
                * area
                / frame.tree.star(near[near.length - 1]).squaredDistance(place);
        return new Hit(near[0], Math.min(1, Math.max(mean, local)), sky);
    }

    /** The chance of j hits as near as the j-th is at most C(n, j) p^j, and the best j is one of n choices. */
    private static Evidence strongest(List<Hit> hits, FrameStars frame) {
        hits.sort(Comparator.comparingDouble(Hit::chance));
        Set<Integer> taken = new HashSet<>();
        List<Tie> ties = new ArrayList<>();
        double ways = Math.log(hits.size());
        double best = 0;
        int count = 0;
        for (Hit hit : hits) {
            if (taken.add(hit.star())) {
                Star star = frame.stars.get(hit.star());
                ways += Math.log((double) (hits.size() - ties.size()) / (ties.size() + 1));
                ties.add(new Tie(star.x(), star.y(), frame.error(star), hit.sky()));
                if (ways + ties.size() * Math.log(hit.chance()) < best) {
                    best = ways + ties.size() * Math.log(hit.chance());
                    count = ties.size();
                }
            }
        }
        return new Evidence(best, List.copyOf(ties.subList(0, count)));
    }
}
