package dia.pipeline.astrometry;

import dia.api.Grid;
import dia.pipeline.inspect.Star;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;

/** The sources of a frame that a catalogue may list, brightest first. Immutable. */
final class FrameStars {
    /** More would add nothing to a fit of 42 coefficients at most. */
    private static final int MOST = 1000;

    /** A crowded frame keeps one star for a square of so many FWHM, so that few pairs are a matter of chance. */
    private static final double SPACING = 8;

    private static final int FEWEST = 50;

    final Grid grid;
    final double fwhm;
    final List<Star> stars;
    final StarTree tree;

    FrameStars(Grid grid, double fwhm, List<Star> all) {
        this.grid = grid;
        this.fwhm = fwhm;
        double room = grid.pixels() / Math.pow(SPACING * fwhm, 2);
        stars = all.stream()
                .filter(star -> !star.is(Star.Flag.SHARP))
                .limit((long) Math.max(FEWEST, Math.min(MOST, room)))
                .toList();
        tree = new StarTree(stars.stream()
                .map(star -> Direction.ofPixel(star.x(), star.y()))
                .toList());
    }

    boolean contains(PixelPosition position) {
        return Math.abs(grid.eta(position.x())) < 0.5 && Math.abs(grid.xi(position.y())) < 0.5;
    }

    /** The error of a star's position along an axis, in pixels (King 1983), with a floor for the catalogue and the air. */
    double error(Star star) {
        boolean rough = star.is(Star.Flag.SATURATED) || star.is(Star.Flag.EXTENDED) || star.is(Star.Flag.INCOMPLETE);
        return fwhm * Math.hypot(rough ? 0.2 : 0.03, 0.6 / Math.max(3, star.signalToNoise()));
    }
}
