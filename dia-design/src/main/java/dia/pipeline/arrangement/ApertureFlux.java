package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.core.selection.Stars.Centre;

/** The flux in a circular aperture on a placed frame, and its error. Both are NaN if it leaves the frame, or holds a pixel without a value. */
public record ApertureFlux(double flux, double sigma) {
    private static final double RING = 1.4;

    /** Above the frame's map of the sky. */
    static ApertureFlux overSky(PlacedFrame frame, Centre centre, int radius) {
        Grid grid = frame.grid();
        if (!grid.contains(centre.x() - radius, centre.y() - radius)
                || !grid.contains(centre.x() + radius, centre.y() + radius)) {
            return new ApertureFlux(Double.NaN, Double.NaN);
        }
        double sum = 0;
        int count = 0;
        int bits = 0;
        for (int s = -radius; s <= radius; s++) {
            int reach = Centre.reach(radius, s);
            for (int r = -reach; r <= reach; r++, count++) {
                sum += frame.value(centre.x() + r, centre.y() + s);
                bits |= frame.bits(centre.x() + r, centre.y() + s);
            }
        }
        double flux = (bits & MaskBit.UNUSABLE) == 0 ? sum - count * frame.skyAt(centre.x(), centre.y()) : Double.NaN;
        return new ApertureFlux(flux, Math.sqrt(count * frame.skyVariance(centre.x(), centre.y())));
    }

    /**
     * Above the plain mean of a ring around the aperture. Unlike a sky map, that takes the same share of a crowd's
     * light off each frame, whatever its seeing.
     */
    public static ApertureFlux overRing(PlacedFrame frame, Centre centre, int radius) {
        ApertureFlux inner = overSky(frame, centre, radius);
        ApertureFlux outer = overSky(frame, centre, (int) Math.ceil(RING * radius));
        // The variances are in proportion to the areas.
        double areas = inner.sigma * inner.sigma / (outer.sigma * outer.sigma - inner.sigma * inner.sigma);
        return new ApertureFlux(inner.flux - areas * (outer.flux - inner.flux), inner.sigma * Math.sqrt(1 + areas));
    }
}
