package dia.pipeline.report;

import dia.pipeline.wcs.PixelPosition;

/**
 * A candidate or a listed source.
 *
 * @param position on the target's grid for a pair, and on the reference's for a series; NaN if it has none
 * @param significance NaN for a listed source
 * @param flux for a pair, the difference flux; for a series, the reference's; NaN if it is unknown
 * @param flags as the tables show them
 */
public record Entry(
        String id,
        boolean isListed,
        PixelPosition position,
        double significance,
        double flux,
        double fluxError,
        String flags) {}
