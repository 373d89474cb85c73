package dia.pipeline.calibration;

import dia.api.Grid;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A box of pixels, whose corner counts from 0. */
record Section(int left, int top, Grid size) {
    private static final Pattern FORM = Pattern.compile("\\[(\\d{1,6}):(\\d{1,6}),(\\d{1,6}):(\\d{1,6})]");

    /** Reads IRAF's {@code [x1:x2,y1:y2]}, which counts from 1 and includes both ends. Empty if the text is not that. */
    static Optional<Section> parse(String text) {
        Matcher form = FORM.matcher(text.replaceAll("\\s", ""));
        if (!form.matches()) {
            return Optional.empty();
        }
        int[] ends = IntStream.rangeClosed(1, 4)
                .map(group -> Integer.parseInt(form.group(group)))
                .toArray();
        long pixels = (Math.abs(ends[1] - ends[0]) + 1L) * (Math.abs(ends[3] - ends[2]) + 1L);
        return Arrays.stream(ends).anyMatch(end -> end == 0) || pixels > Integer.MAX_VALUE / 2
                ? Optional.empty()
                : Optional.of(new Section(
                        Math.min(ends[0], ends[1]) - 1,
                        Math.min(ends[2], ends[3]) - 1,
                        new Grid(Math.abs(ends[1] - ends[0]) + 1, Math.abs(ends[3] - ends[2]) + 1)));
    }

    int right() {
        return left + size.width();
    }

    int bottom() {
        return top + size.height();
    }

    boolean liesIn(Grid grid) {
        return right() <= grid.width() && bottom() <= grid.height();
    }

    @Override
    public String toString() {
        return "[" + (left + 1) + ":" + right() + "," + (top + 1) + ":" + bottom() + "]";
    }
}
