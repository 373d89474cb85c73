package dia.hotpants;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Header;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One input frame without its pedestal, with its mask and its noise. Not changed once it is read. */
final class Input {
    /** Above this a value is a marker, not a measurement, and its square would overflow 32 bits. */
    private static final float HUGE = 0x1p56f;

    /** Bad pixels take the mean of the good ones within this distance. */
    private static final int REPAIR_REACH = 2;

    private final String name;
    private final Header header;
    private final Grid grid;
    private final float[] pixels;
    private final short[] bits;
    private final float @Nullable [] sigmas;
    private final double gain;
    private final double readVariance;
    private final double boxLimit;
    private final float level;

    Input(Side side, Arguments given, InputFiles files, Consumer<String> warnings) {
        gain = given.positive(side.flag(Flag.TG));
        readVariance = Math.pow(given.number(side.flag(Flag.TR)) / gain, 2);
        double pedestal = given.number(side.flag(Flag.TP));
        boxLimit = given.number(side.flag(Flag.TUK)) - pedestal;
        float low = (float) given.number(side.flag(Flag.TL));
        float high = (float) given.number(side.flag(Flag.TU));
        if (low >= high) {
            throw new ConfigurationException(side.flag(Flag.TL) + " (" + low + ") must be below " + side.flag(Flag.TU)
                    + " (" + high + "), or every pixel is bad");
        }
        name = given.text(side == Side.IMAGE ? Flag.INIM : Flag.TMPLIM);
        Image image = files.pixels(name);
        header = files.header(name);
        grid = image.grid();
        pixels = image.toFloatArray();
        bits = new short[pixels.length];
        sigmas = companion(side.flag(Flag.TNI), given, files, warnings)
                .map(Image::toFloatArray)
                .orElse(null);
        companion(side.flag(Flag.TMI), given, files, warnings).ifPresent(this::takeMask);
        flag(low, high, (float) given.number(Flag.FI), (float) pedestal);
        level = (float) sky(Box.of(grid)).centre();
    }

    private Optional<Image> companion(Flag flag, Arguments given, InputFiles files, Consumer<String> warnings) {
        Optional<Image> image = given.find(flag).map(files::pixels);
        if (image.isPresent() && !image.get().grid().equals(grid)) {
            warnings.accept(flag + " " + given.text(flag) + " is not used: it has "
                    + image.get().grid() + " pixels, and " + name + " has " + grid);
            return Optional.empty();
        }
        return image;
    }

    private void takeMask(Image mask) {
        double[] row = new double[grid.width()];
        for (int y = 0; y < grid.height(); y++) {
            mask.readRow(0, y, row.length, row, 0);
            for (int x = 0; x < row.length; x++) {
                long value = (long) row[x];
                bits[index(x, y)] = (short) (value | (value > 0 ? Bits.MASKED : 0));
            }
        }
    }

    private void flag(float low, float high, float fill, float pedestal) {
        for (int i = 0; i < pixels.length; i++) {
            float value = pixels[i];
            int flaws = (value == fill ? Bits.FILL_VALUE : 0)
                    | (value >= Math.min(high, HUGE) ? Bits.SATURATED : 0)
                    | (value <= Math.max(low, -HUGE) ? Bits.LOW : 0)
                    | (Float.isNaN(value) ? Bits.NAN : 0);
            if (flaws != 0 || (sigmas != null && !(Math.abs(sigmas[i]) < HUGE))) {
                bits[i] |= (short) (flaws | Bits.BAD_INPUT);
            }
            pixels[i] = value - pedestal;
        }
    }

    String name() {
        return name;
    }

    Header header() {
        return header;
    }

    Grid grid() {
        return grid;
    }

    private int index(int x, int y) {
        return y * grid.width() + x;
    }

    float get(int x, int y) {
        return pixels[index(x, y)];
    }

    int bits(int x, int y) {
        return bits[index(x, y)] & 0xFFFF;
    }

    boolean isBad(int x, int y) {
        return (bits(x, y) & Bits.BAD_INPUT) != 0;
    }

    /** A box of the frame that is convolved may hold no pixel at or above this. */
    double boxLimit() {
        return boxLimit;
    }

    /** The variance that the flags state. */
    double variance(int x, int y) {
        if (sigmas != null && Math.abs(sigmas[index(x, y)]) < HUGE) {
            return (double) sigmas[index(x, y)] * sigmas[index(x, y)];
        }
        float value = get(x, y);
        return Math.abs(Math.abs(value) < HUGE ? value : level) / gain + readVariance;
    }

    /** The median and robust scatter of a lattice of the unflagged pixels in a box. */
    Spread sky(Box box) {
        int step = (int) Math.ceil(Math.sqrt((double) box.width() * box.height() / Spread.SAMPLE));
        float[] sample = new float[(box.width() / step + 1) * (box.height() / step + 1)];
        int count = 0;
        for (int y = box.y0(); y < box.y1(); y += step) {
            for (int x = box.x0(); x < box.x1(); x += step) {
                if (bits(x, y) == 0) {
                    sample[count++] = get(x, y);
                }
            }
        }
        return Spread.robust(sample, count);
    }

    /** A part of the frame for the fit: NaN where it is flagged, or outside the frame. */
    Image unflagged(Box box) {
        return crop(box, (x, y) -> bits(x, y) == 0 ? get(x, y) : Double.NaN);
    }

    /** A part of the frame to convolve. A bad pixel is interpolated, unless it is only saturated and so still bright. */
    Image repaired(Box box) {
        return crop(box, (x, y) -> {
            boolean usable = !isBad(x, y) || ((bits(x, y) & Bits.SATURATED) != 0 && get(x, y) < HUGE);
            return usable ? get(x, y) : interpolated(x, y);
        });
    }

    Image variances(Box box) {
        return crop(box, this::variance);
    }

    private double interpolated(int x, int y) {
        for (int reach = 1; reach <= REPAIR_REACH; reach++) {
            Box near = Box.around(x, y, reach).and(Box.of(grid));
            double sum = 0;
            int count = 0;
            for (int row = near.y0(); row < near.y1(); row++) {
                for (int column = near.x0(); column < near.x1(); column++) {
                    if (!isBad(column, row)) {
                        sum += get(column, row);
                        count++;
                    }
                }
            }
            if (count > 0) {
                return sum / count;
            }
        }
        return level;
    }

    /** A function of this frame's positions on a box; NaN outside the frame. */
    Image crop(Box box, Image.PixelFunction value) {
        float[] part = new float[box.grid().pixels()];
        for (int y = box.y0(), i = 0; y < box.y1(); y++) {
            for (int x = box.x0(); x < box.x1(); x++) {
                part[i++] = grid.contains(x, y) ? (float) value.at(x, y) : Float.NaN;
            }
        }
        return Image.wrap(box.grid(), part);
    }
}
