package dia.api.io;

import dia.api.Grid;
import dia.api.Image;
import java.util.Optional;

/**
 * A lookup table of corrections to one pixel coordinate, as a header's {@code CPDISj} or {@code D2IMDISj} card calls
 * for. A file keeps it in an array of its own; a {@link Header} keeps it in one more card, so that it goes wherever the
 * rest of the world coordinate system does. Immutable.
 */
public final class DistortionTable {
    /**
     * Where the cells lie along one axis of the frame.
     *
     * @param cell a place in the table, from 1: its CRPIX
     * @param pixel the same place on the frame, from 1: its CRVAL
     * @param step the pixels from one cell to the next: its CDELT
     */
    public record Axis(double cell, double pixel, double step) {
        /** @throws IllegalArgumentException unless all are finite, and the step is not 0 */
        public Axis {
            if (!Double.isFinite(cell + pixel + step) || step == 0) {
                throw new IllegalArgumentException("not an axis of a table: " + cell + ", " + pixel + ", " + step);
            }
        }

        private double index(double coordinate, int cells) {
            return Math.max(0, Math.min(cells - 1, (coordinate - pixel) / step + cell - 1));
        }
    }

    private static final String SUFFIX = " TABLE";

    /** The two sizes and the two axes come before the values. */
    private static final int PREAMBLE = 8;

    private final Image values;
    private final Axis x;
    private final Axis y;

    /**
     * @param values in pixels
     * @throws IllegalArgumentException if one is not finite
     */
    public DistortionTable(Image values, Axis x, Axis y) {
        for (float value : values.toFloatArray()) {
            if (!Float.isFinite(value)) {
                throw new IllegalArgumentException("a table of corrections holds " + value);
            }
        }
        this.values = values;
        this.x = x;
        this.y = y;
    }

    /** The table that a header holds for a keyword such as CPDIS1; empty if it has none, or a malformed one. */
    public static Optional<DistortionTable> of(Header header, String keyword) {
        String[] words = header.text(keyword + SUFFIX).orElse("").split(" ", -1);
        if (words.length <= PREAMBLE) {
            return Optional.empty();
        }
        try {
            int width = Integer.parseInt(words[0]);
            int height = Integer.parseInt(words[1]);
            float[] values = new float[words.length - PREAMBLE];
            if (width < 1 || (long) width * height != values.length) {
                return Optional.empty();
            }
            for (int i = 0; i < values.length; i++) {
                values[i] = Float.parseFloat(words[PREAMBLE + i]);
            }
            return Optional.of(
                    new DistortionTable(Image.wrap(new Grid(width, height), values), axis(words, 2), axis(words, 5)));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private static Axis axis(String[] words, int at) {
        return new Axis(
                Double.parseDouble(words[at]), Double.parseDouble(words[at + 1]), Double.parseDouble(words[at + 2]));
    }

    /** The card from which {@link #of} reads this table, with its values in 32 bits. */
    public Card toCard(String keyword) {
        StringBuilder text = new StringBuilder();
        text.append(values.width()).append(' ').append(values.height());
        for (double number : new double[] {x.cell(), x.pixel(), x.step(), y.cell(), y.pixel(), y.step()}) {
            text.append(' ').append(number);
        }
        for (float value : values.toFloatArray()) {
            text.append(' ').append(value);
        }
        return Card.of(keyword + SUFFIX, text.toString(), "");
    }

    public Image values() {
        return values;
    }

    public Axis x() {
        return x;
    }

    public Axis y() {
        return y;
    }

    /** The correction at a pixel position counted from 1: bilinear between cells, and constant beyond the last. */
    public double at(double pixelX, double pixelY) {
        double u = x.index(pixelX, values.width());
        double v = y.index(pixelY, values.height());
        int left = (int) u;
        int low = (int) v;
        int right = Math.min(left + 1, values.width() - 1);
        int high = Math.min(low + 1, values.height() - 1);
        double below = values.get(left, low) + (u - left) * (values.get(right, low) - values.get(left, low));
        double above = values.get(left, high) + (u - left) * (values.get(right, high) - values.get(left, high));
        return below + (v - low) * (above - below);
    }
}
