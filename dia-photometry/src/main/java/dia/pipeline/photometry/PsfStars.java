package dia.pipeline.photometry;

import dia.api.MaskBit;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Psf;
import dia.pipeline.inspect.Star;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chooses the stars from which a PSF is measured: bright, whole, unblended where possible, and spread evenly. */
final class PsfStars {
    private static final int MOST = 150;
    private static final int ENOUGH = 5;
    private static final int CELLS = 5;
    static final double BRIGHT = 25;
    private static final double FAINTEST = 8;

    private record Ranked(Star star, int rankInCell) {}

    private PsfStars() {}

    static List<Star> of(Inspection frame) {
        List<Star> stars = above(frame, BRIGHT);
        if (stars.size() < ENOUGH) {
            stars = above(frame, FAINTEST);
        }
        List<Star> points =
                stars.stream().filter(star -> isPoint(frame.psf(), star)).toList();
        stars = new ArrayList<>(points.isEmpty() ? stars : points);
        stars.sort(Comparator.comparingDouble(star -> -star.flux() * (star.isClean() ? 1 : 0.2)));
        int[] taken = new int[CELLS * CELLS];
        List<Ranked> ranked = new ArrayList<>();
        for (Star star : stars) {
            int cell = cell(star.y(), frame.grid().height()) * CELLS
                    + cell(star.x(), frame.grid().width());
            ranked.add(new Ranked(star, taken[cell]++));
        }
        ranked.sort(Comparator.comparingInt(Ranked::rankInCell));
        return ranked.stream().limit(MOST).map(Ranked::star).toList();
    }

    /** Whether it is within two standard deviations of the stars' width. A small galaxy is too close to be called extended. */
    private static boolean isPoint(Psf psf, Star star) {
        double scatter = Math.hypot(psf.widthScatter(), StarGroup.PSF_ERROR + 1 / star.signalToNoise());
        return Math.log(star.shape().sigma() / psf.moments().sigma()) < 2 * scatter;
    }

    private static int cell(double position, int length) {
        return Math.max(0, Math.min(CELLS - 1, (int) (position * CELLS / length)));
    }

    private static List<Star> above(Inspection frame, double signalToNoise) {
        List<Star> stars = new ArrayList<>();
        for (Star star : frame.stars()) {
            if (star.signalToNoise() >= signalToNoise && isWhole(frame, star)) {
                stars.add(star);
            }
        }
        return stars;
    }

    /** Whether it is a point source that no defect touches. */
    static boolean isWhole(Inspection frame, Star star) {
        int x = (int) Math.round(star.x());
        int y = (int) Math.round(star.y());
        return star.flux() > 0
                && !star.is(Star.Flag.SATURATED)
                && !star.is(Star.Flag.EXTENDED)
                && !star.is(Star.Flag.INCOMPLETE)
                && frame.grid().contains(x, y)
                && (frame.mask().get(x, y) & (MaskBit.NEAR_SATURATION.value() | MaskBit.STREAK.value())) == 0;
    }
}
