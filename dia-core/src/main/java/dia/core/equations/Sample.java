package dia.core.equations;

import dia.api.Grid;
import dia.api.PixelSet;
import dia.core.compute.Strokes;
import dia.core.pixels.Rows;
import java.util.Arrays;

/** The pixels that are fitted, covered by strokes. Immutable. */
public final class Sample implements Rows {
    private final Grid grid;
    private final int[][] columns;

    /** For each stroke, bit i says whether its i-th pixel belongs to the sample. */
    private final int[][] members;

    private final int pixels;
    private final long strokes;

    public Sample(PixelSet set) {
        grid = set.grid();
        pixels = set.size();
        columns = new int[grid.height()][];
        members = new int[grid.height()][];
        RowCover cover = new RowCover(grid.width());
        long total = 0;
        for (int y = 0; y < grid.height(); y++) {
            cover.count = 0;
            set.forEachRun(y, cover);
            columns[y] = Arrays.copyOf(cover.columns, cover.count);
            members[y] = Arrays.copyOf(cover.members, cover.count);
            total += cover.count;
        }
        strokes = total;
    }

    /** Covers runs from the left, starting a stroke only where the last one has ended. */
    private static final class RowCover implements PixelSet.RunConsumer {
        final int[] columns;
        final int[] members;
        int count;

        RowCover(int width) {
            columns = new int[Strokes.covering(width)];
            members = new int[columns.length];
        }

        @Override
        public void accept(int y, int from, int to) {
            int x = from;
            while (x < to) {
                if (count == 0 || x >= columns[count - 1] + Strokes.LENGTH) {
                    columns[count] = x;
                    members[count++] = 0;
                }
                int start = columns[count - 1];
                int end = Math.min(to, start + Strokes.LENGTH);
                members[count - 1] |= (1 << (end - start)) - (1 << (x - start));
                x = end;
            }
        }
    }

    @Override
    public int[] strokes(int y) {
        return columns[y];
    }

    int[] members(int y) {
        return members[y];
    }

    Grid grid() {
        return grid;
    }

    public int pixels() {
        return pixels;
    }

    /** The pixels that the strokes cover, which is what the work is proportional to. */
    long coveredPixels() {
        return strokes * Strokes.LENGTH;
    }
}
