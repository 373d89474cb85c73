package dia.pipeline.variability;

import dia.api.Grid;
import dia.pipeline.align.Transform;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The warm and cold pixels of a detector, learnt from a series. A pixel is one if it is sighted in more frames than chance
 * allows, while the sky moves under it. Without drift none is found, and a defect then largely cancels in the differences.
 * Immutable.
 */
public final class FixedDefects {
    /** The most of a pixel's sightings that are kept, evenly spread over the series. */
    private static final int SAMPLES = 32;

    /**
     * One frame's sightings.
     *
     * @param depth the error of a faint source's flux, in the frame's units
     */
    public record Seen(Transform transform, List<Sighting> sightings, double depth) {}

    private static final class Tally {
        final List<PixelPosition> onSky = new ArrayList<>();
        final BitSet repairedIn = new BitSet();
        double flux;
        int count;

        /** The median distance of the sky's places from their median. */
        double spread() {
            double x =
                    Robust.median(onSky.stream().mapToDouble(PixelPosition::x).toArray());
            double y =
                    Robust.median(onSky.stream().mapToDouble(PixelPosition::y).toArray());
            return Robust.median(onSky.stream()
                    .mapToDouble(at -> Math.hypot(at.x() - x, at.y() - y))
                    .toArray());
        }
    }

    private final Grid grid;
    private final double fwhm;
    private final Map<Integer, Tally> defects = new HashMap<>();

    /**
     * @param frames gives each of so many frames of this grid, twice
     * @param fwhm of a typical difference
     */
    public FixedDefects(Grid grid, int count, IntFunction<Seen> frames, double fwhm) {
        this.grid = grid;
        this.fwhm = fwhm;
        char[] counts = new char[grid.pixels()];
        int occupied = 0;
        for (int k = 0; k < count; k++) {
            Seen frame = frames.apply(k);
            for (int pixel : frame.sightings().stream()
                    .mapToInt(one -> pixel(one, frame))
                    .distinct()
                    .toArray()) {
                occupied += pixel >= 0 && counts[pixel]++ == 0 ? 1 : 0;
            }
        }
        int least = beyondChance(occupied);
        for (int k = 0; k < count && count >= least; k++) {
            Seen frame = frames.apply(k);
            for (Sighting sighting : frame.sightings()) {
                int pixel = pixel(sighting, frame);
                if (pixel >= 0 && counts[pixel] >= least) {
                    Tally tally = defects.computeIfAbsent(pixel, key -> new Tally());
                    if (tally.count++ % (1 + counts[pixel] / SAMPLES) == 0) {
                        tally.onSky.add(sighting.position());
                    }
                    tally.flux += (sighting.signalToNoise() * frame.depth() - tally.flux) / tally.count;
                    tally.repairedIn.set(k, sighting.isRepairedPixel() || tally.repairedIn.get(k));
                }
            }
        }
        // A source on the sky is sighted on one pixel only while it is within that pixel, or its centre's error.
        defects.values().removeIf(tally -> tally.spread() < Math.max(Math.sqrt(0.5), fwhm / 3));
    }

    /** The least count, from three on, that Poisson's law gives to less than one pixel of the detector. */
    private int beyondChance(int occupied) {
        double rate = -Math.log1p(-occupied / (grid.pixels() + 1.0));
        int least = 3;
        for (double expected = grid.pixels() * Math.pow(rate, 3) / 6; expected > 1; expected *= rate / least) {
            least++;
        }
        return least;
    }

    private int pixel(Sighting sighting, Seen frame) {
        PixelPosition at = frame.transform()
                .toTarget(sighting.position().x(), sighting.position().y());
        int x = (int) Math.round(at.x());
        int y = (int) Math.round(at.y());
        return grid.contains(x, y) ? y * grid.width() + x : -1;
    }

    public int count() {
        return defects.size();
    }

    /**
     * The flux that the defects give a point source at a place on the detector, in a frame's units.
     *
     * @param frame whose inspection's repairs are allowed for; −1 for none
     */
    public double fluxAt(PixelPosition at, int frame) {
        double flux = 0;
        int reach = (int) Math.ceil(1.5 * fwhm);
        for (int y = (int) at.y() - reach; y <= at.y() + reach; y++) {
            for (int x = (int) at.x() - reach; x <= at.x() + reach; x++) {
                Tally defect = grid.contains(x, y) ? defects.get(y * grid.width() + x) : null;
                if (defect != null && (frame < 0 || !defect.repairedIn.get(frame))) {
                    double distance = Math.hypot(x - at.x(), y - at.y()) / fwhm;
                    // Halfway between the PSF itself, for a sharp pixel, and its overlap with another, for a blurred
                    // one.
                    flux += defect.flux * Math.pow(8, -distance * distance);
                }
            }
        }
        return flux;
    }
}
