package dia.pipeline.montage;

import dia.pipeline.inspect.Inspection;
import dia.pipeline.wcs.Wcs;

/**
 * The part of one chip that goes into a montage.
 *
 * @param chip its place in the mosaic, from 0
 * @param seen its inspection, whose header has a WCS
 */
public record Piece(int chip, Inspection seen) {
    Wcs wcs() {
        return Wcs.of(seen.frame().header()).orElseThrow();
    }

    Footprint footprint() {
        return Footprint.of(seen.grid(), wcs());
    }
}
