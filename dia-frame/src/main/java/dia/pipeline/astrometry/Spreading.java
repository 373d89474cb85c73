package dia.pipeline.astrometry;

import dia.pipeline.inspect.Star;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Carries a match from the stars that proved it out over the whole frame, and fits anew at each step. */
final class Spreading {
    /** How much farther each step reaches. A fit is trusted only a little beyond its stars. */
    private static final double STRIDE = 1.5;

    /** Steps over the whole frame, in which the distortion settles. */
    private static final int LAST_STEPS = 4;

    /** The catalogue is read to this many times the frame's density, since the two rank their stars differently. */
    private static final double DEPTH = 3;

    private Spreading() {}

    /** Empty if the seeds lead to no fit that holds to half a FWHM. */
    static Optional<PlateFit> from(List<Tie> seeds, FrameStars frame, StarTree catalog) {
        double x = seeds.stream().mapToDouble(Tie::x).average().orElse(0);
        double y = seeds.stream().mapToDouble(Tie::y).average().orElse(0);
        double reach = seeds.stream()
                .mapToDouble(tie -> Math.hypot(tie.x() - x, tie.y() - y))
                .max()
                .orElse(0);
        double diagonal = Math.hypot(frame.grid.width(), frame.grid.height());
        Optional<PlateFit> fit = seeds.size() < 3
                ? Optional.empty()
                : PlateFit.best(frame.grid, seeds, seeds.get(0).sky(), any -> false);
        for (int last = 0; last < LAST_STEPS && fit.isPresent(); last += reach >= diagonal ? 1 : 0) {
            reach = STRIDE * reach + frame.fwhm;
            List<Tie> ties = pairs(fit.get().plate(), frame, catalog, new PixelPosition(x, y), reach);
            boolean ending = last == LAST_STEPS - 1;
            // A distortion that the stars of one corner give must not fling the other corners away.
            fit = PlateFit.best(
                    frame.grid, ties, fit.get().plate().centre(), plate -> !ending || plate.cornerError() < frame.fwhm);
        }
        return fit.filter(
                whole -> whole.agreeing().size() >= Math.max(4, seeds.size() / 2) && whole.scatter() < frame.fwhm / 2);
    }

    private static List<Tie> pairs(
            Plate plate, FrameStars frame, StarTree catalog, PixelPosition middle, double reach) {
        double radius = Math.hypot(frame.grid.width(), frame.grid.height()) / 2;
        int wanted = (int) ((DEPTH * frame.stars.size() + 20) * Math.PI * radius * radius / frame.grid.pixels());
        int[] listed = catalog.brightest(plate.centre(), radius * plate.scale(), wanted);
        int limit = listed.length < wanted ? catalog.size() : listed[wanted - 1] + 1;
        Set<Integer> taken = new HashSet<>();
        List<Tie> ties = new ArrayList<>();
        for (Star star : frame.stars) {
            if (Math.hypot(star.x() - middle.x(), star.y() - middle.y()) <= reach) {
                int partner = catalog.nearest(plate.toSky(star.x(), star.y()), 1, limit)[0];
                Tie tie = new Tie(star.x(), star.y(), frame.error(star), catalog.star(partner));
                double tolerance = frame.fwhm + Math.min(frame.fwhm, 3 * plate.error(star.x(), star.y()));
                if (plate.miss(tie) < tolerance && taken.add(partner)) {
                    ties.add(tie);
                }
            }
        }
        return ties;
    }
}
