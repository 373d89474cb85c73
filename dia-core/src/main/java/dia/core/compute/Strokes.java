package dia.core.compute;

import java.util.Arrays;

/**
 * A list of places in an array, each the start of {@link #LENGTH} neighbouring pixels. Any set of pixels can be covered
 * by strokes, so one set of loops serves whole rows, stamps and scattered stars. Results are packed: stroke k fills
 * elements {@code k * LENGTH} onwards. Not thread-safe.
 */
public final class Strokes {
    /** The pixels in a stroke: a whole number of vectors on every processor. */
    public static final int LENGTH = 16;

    int[] starts = new int[64];
    int count;

    /** The strokes that cover this many pixels. */
    public static int covering(int pixels) {
        return (pixels + LENGTH - 1) / LENGTH;
    }

    public void clear() {
        count = 0;
    }

    public void add(int start) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
        }
        starts[count++] = start;
    }

    /** Replaces the list by strokes that follow one another from a start. */
    public void setConsecutive(int start, int strokes) {
        clear();
        for (int k = 0; k < strokes; k++) {
            add(start + k * LENGTH);
        }
    }

    public int count() {
        return count;
    }
}
