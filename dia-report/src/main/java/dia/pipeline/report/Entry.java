package dia.pipeline.report;

import dia.pipeline.wcs.PixelPosition;

/**
 * A source that a report may show.
 *
 * @param position on the target's grid for a pair, and on the series' grid for a series; NaN if it has none
 * @param significance NaN unless it is a candidate
 * @param flux for a pair, the difference flux; for a series, the reference's; NaN if it is unknown
 * @param flags as the tables show them
 */
public record Entry(
        String id,
        Kind kind,
        PixelPosition position,
        double significance,
        double flux,
        double fluxError,
        String flags) {
    /** Why it was measured. */
    public enum Kind {
        LISTED,
        CANDIDATE,

        /** Only because all stars were. */
        STAR
    }

    public Entry(
            String id,
            boolean isListed,
            PixelPosition position,
            double significance,
            double flux,
            double fluxError,
            String flags) {
        this(id, isListed ? Kind.LISTED : Kind.CANDIDATE, position, significance, flux, fluxError, flags);
    }

    public boolean isListed() {
        return kind == Kind.LISTED;
    }

    boolean isFlagged() {
        return kind == Kind.CANDIDATE && !flags.isEmpty();
    }
}
