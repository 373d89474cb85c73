package dia.hotpants;

import dia.api.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pixels from (x0, y0) up to, but without, (x1, y1). */
record Box(int x0, int y0, int x1, int y1) {
    private static final Pattern SECTION =
            Pattern.compile("\\[?\\s*(\\d{1,9})\\s*:\\s*(\\d{1,9})\\s*,\\s*(\\d{1,9})\\s*:\\s*(\\d{1,9})\\s*]?");

    static Box of(Grid grid) {
        return new Box(0, 0, grid.width(), grid.height());
    }

    static Box around(int x, int y, int halfWidth) {
        return new Box(x, y, x + 1, y + 1).grown(halfWidth);
    }

    /** Reads {@code x0:x1,y0:y1}, with both ends included, in which the first pixel has the number {@code origin}. */
    static Optional<Box> parse(String text, int origin) {
        Matcher section = SECTION.matcher(text.strip());
        if (!section.matches()) {
            return Optional.empty();
        }
        return Optional.of(new Box(
                Integer.parseInt(section.group(1)) - origin,
                Integer.parseInt(section.group(3)) - origin,
                Integer.parseInt(section.group(2)) - origin + 1,
                Integer.parseInt(section.group(4)) - origin + 1));
    }

    int width() {
        return x1 - x0;
    }

    int height() {
        return y1 - y0;
    }

    int centreX() {
        return (x0 + x1 - 1) / 2;
    }

    int centreY() {
        return (y0 + y1 - 1) / 2;
    }

    Grid grid() {
        return new Grid(width(), height());
    }

    boolean isEmpty() {
        return x1 <= x0 || y1 <= y0;
    }

    boolean contains(int x, int y) {
        return x >= x0 && x < x1 && y >= y0 && y < y1;
    }

    /** A negative margin shrinks it. */
    Box grown(int margin) {
        return new Box(x0 - margin, y0 - margin, x1 + margin, y1 + margin);
    }

    Box and(Box other) {
        return new Box(Math.max(x0, other.x0), Math.max(y0, other.y0), Math.min(x1, other.x1), Math.min(y1, other.y1));
    }

    /** Cuts it into nearly equal parts, row by row. */
    List<Box> divided(int alongX, int alongY) {
        List<Box> parts = new ArrayList<>();
        for (long j = 0; j < alongY; j++) {
            for (long i = 0; i < alongX; i++) {
                parts.add(new Box(
                        x0 + (int) (i * width() / alongX),
                        y0 + (int) (j * height() / alongY),
                        x0 + (int) ((i + 1) * width() / alongX),
                        y0 + (int) ((j + 1) * height() / alongY)));
            }
        }
        return parts;
    }

    /** The FITS section, from 1. */
    @Override
    public String toString() {
        return "[" + (x0 + 1) + ":" + x1 + "," + (y0 + 1) + ":" + y1 + "]";
    }
}
