package dia.api;

import java.util.BitSet;

/** An immutable set of pixels of one grid, safe to share between threads. */
public final class PixelSet {
    private final Grid grid;
    private final BitSet[] rows;

    /** Receives pixels {@code from} (inclusive) to {@code to} (exclusive) of row y. */
    @FunctionalInterface
    public interface RunConsumer {
        void accept(int y, int from, int to);
    }

    private PixelSet(Grid grid, BitSet[] rows) {
        this.grid = grid;
        this.rows = rows;
    }

    /** Starts with no pixels. */
    public static Builder builder(Grid grid) {
        return new Builder(grid);
    }

    /** Every pixel of the grid. */
    public static PixelSet all(Grid grid) {
        return builder(grid).addBox(0, 0, grid.width(), grid.height()).build();
    }

    public Grid grid() {
        return grid;
    }

    /** False outside the grid. */
    public boolean contains(int x, int y) {
        return grid.contains(x, y) && rows[y].get(x);
    }

    /** The number of pixels in the set. */
    public int size() {
        int size = 0;
        for (BitSet row : rows) {
            size += row.cardinality();
        }
        return size;
    }

    /** Visits each unbroken run of pixels in row y, from left to right. */
    public void forEachRun(int y, RunConsumer consumer) {
        BitSet row = rows[y];
        int from = row.nextSetBit(0);
        while (from >= 0) {
            int to = row.nextClearBit(from);
            consumer.accept(y, from, to);
            from = row.nextSetBit(to);
        }
    }

    /** Visits each unbroken run of pixels, row by row. */
    public void forEachRun(RunConsumer consumer) {
        for (int y = 0; y < rows.length; y++) {
            forEachRun(y, consumer);
        }
    }

    /** The pixels that are in both sets. */
    public PixelSet and(PixelSet other) {
        BitSet[] result = copyFor(other);
        for (int y = 0; y < result.length; y++) {
            result[y].and(other.rows[y]);
        }
        return new PixelSet(grid, result);
    }

    /** The pixels of this set that are not in the other. */
    public PixelSet without(PixelSet other) {
        BitSet[] result = copyFor(other);
        for (int y = 0; y < result.length; y++) {
            result[y].andNot(other.rows[y]);
        }
        return new PixelSet(grid, result);
    }

    private BitSet[] copyFor(PixelSet other) {
        if (!grid.equals(other.grid)) {
            throw new IllegalArgumentException("the sets lie on different grids: " + grid + " and " + other.grid);
        }
        return copy(rows);
    }

    private static BitSet[] copy(BitSet[] rows) {
        BitSet[] copy = new BitSet[rows.length];
        for (int y = 0; y < rows.length; y++) {
            copy[y] = new BitSet(rows[y].length());
            copy[y].or(rows[y]);
        }
        return copy;
    }

    /** Collects pixels, ignoring those outside the grid. Threads may add at once only to different rows. */
    public static final class Builder {
        private final Grid grid;
        private final BitSet[] rows;

        private Builder(Grid grid) {
            this.grid = grid;
            this.rows = new BitSet[grid.height()];
            for (int y = 0; y < rows.length; y++) {
                rows[y] = new BitSet();
            }
        }

        public Builder add(int x, int y) {
            return addRun(y, x, x + 1);
        }

        /** Adds pixels {@code from} (inclusive) to {@code to} (exclusive) of row y. */
        public Builder addRun(int y, int from, int to) {
            int left = Math.max(from, 0);
            int right = Math.min(to, grid.width());
            if (y >= 0 && y < rows.length && left < right) {
                rows[y].set(left, right);
            }
            return this;
        }

        /** Adds the box whose first pixel is (left, top). */
        public Builder addBox(int left, int top, int width, int height) {
            long bottom = Math.min((long) top + height, rows.length);
            for (int y = Math.max(top, 0); y < bottom; y++) {
                addRun(y, left, (int) Math.min((long) left + width, grid.width()));
            }
            return this;
        }

        public PixelSet build() {
            return new PixelSet(grid, copy(rows));
        }
    }
}
