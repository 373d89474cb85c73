package dia.pipeline.align;

import dia.api.Grid;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Star;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;

/** What the matching needs of a frame: its size, its seeing, its stars, brightest first, and its mask. */
record Field(Grid grid, double fwhm, List<Star> stars, Mask mask) {
    static Field of(Inspection inspection) {
        // Hot pixels keep their places on the detector, and would prove that the telescope never moved.
        List<Star> stars = new ArrayList<>(inspection.stars().size());
        for (Star star : inspection.stars()) {
            if (!star.is(Star.Flag.SHARP)) {
                stars.add(star);
            }
        }
        return new Field(inspection.grid(), inspection.psf().fwhm(), stars, inspection.mask());
    }

    List<Star> brightest(int count) {
        return stars.subList(0, Math.min(count, stars.size()));
    }

    /** The variance of a star's position along one axis. A flagged one moves with the seeing. */
    double variance(Star star) {
        double noise = 0.6 / star.signalToNoise();
        double bias = star.isClean() ? 0 : star.is(Star.Flag.SATURATED) || star.is(Star.Flag.INCOMPLETE) ? 0.1 : 0.03;
        return fwhm * fwhm * (noise * noise + bias * bias);
    }

    /** Whether a star at a position that it {@link #covers} could be seen: a mosaic has gaps. */
    boolean shows(PixelPosition at) {
        int x = Math.max(0, Math.min(grid.width() - 1, (int) Math.round(at.x())));
        int y = Math.max(0, Math.min(grid.height() - 1, (int) Math.round(at.y())));
        return (mask.get(x, y) & MaskBit.UNUSABLE & ~MaskBit.SATURATED.value()) == 0;
    }

    static boolean covers(Grid grid, double x, double y) {
        return x >= -0.5 && y >= -0.5 && x <= grid.width() - 0.5 && y <= grid.height() - 0.5;
    }
}
