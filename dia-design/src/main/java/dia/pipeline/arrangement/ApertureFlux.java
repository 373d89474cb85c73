package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.core.selection.Stars.Centre;

/** The flux in a circular aperture on a placed frame, and its error. Both are NaN if it leaves the frame, or holds a pixel without a value. */
public record ApertureFlux(double flux, double sigma) {

    /** Above the frame's map of the sky. */
    public static ApertureFlux overSky(PlacedFrame frame, Centre centre, int radius) {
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
}
