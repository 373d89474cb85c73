package dia.pipeline.store;

import dia.api.Grid;

/** A box of pixels from 0, whose right column and top row are just outside it. */
public record Extent(int left, int bottom, int right, int top) {
    public Grid size() {
        return new Grid(right - left, top - bottom);
    }

    public boolean holds(Extent other) {
        return with(other).equals(this);
    }

    /** The least that holds both. */
    public Extent with(Extent other) {
        return new Extent(
                Math.min(left, other.left),
                Math.min(bottom, other.bottom),
                Math.max(right, other.right),
                Math.max(top, other.top));
    }

    public Extent widened(int margin) {
        return new Extent(left - margin, bottom - margin, right + margin, top + margin);
    }
}
