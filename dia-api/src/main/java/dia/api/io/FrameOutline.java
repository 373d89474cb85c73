package dia.api.io;

import dia.api.Grid;

/** What is known of a frame before its pixels are read. Immutable. */
public final class FrameOutline {
    private final Grid grid;
    private final boolean doublePrecision;
    private final Header header;

    public FrameOutline(Grid grid, boolean doublePrecision, Header header) {
        this.grid = grid;
        this.doublePrecision = doublePrecision;
        this.header = header;
    }

    public Grid grid() {
        return grid;
    }

    /** Whether the pixels will be read in 64 bits. */
    public boolean isDoublePrecision() {
        return doublePrecision;
    }

    public Header header() {
        return header;
    }
}
