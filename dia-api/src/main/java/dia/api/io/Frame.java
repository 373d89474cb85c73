package dia.api.io;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An image with what came with it: a header, and perhaps a variance and a mask. Immutable. */
public final class Frame {
    private final String name;
    private final Image pixels;
    private final Header header;
    private final @Nullable Image variance;
    private final @Nullable Mask mask;
    private final List<String> notes;

    private Frame(
            String name,
            Image pixels,
            Header header,
            @Nullable Image variance,
            @Nullable Mask mask,
            List<String> notes) {
        this.name = name;
        this.pixels = pixels;
        this.header = header;
        this.variance = variance;
        this.mask = mask;
        this.notes = notes;
    }

    /** A frame with an empty header. Messages call it by the given name. */
    public static Frame of(String name, Image pixels) {
        return new Frame(name, pixels, Header.empty(), null, null, List.of());
    }

    public Frame withHeader(Header header) {
        return new Frame(name, pixels, header, variance, mask, notes);
    }

    /** @throws DataException if the variance has another size than the pixels */
    public Frame withVariance(Image variance) {
        requireGrid("variance", variance.grid());
        return new Frame(name, pixels, header, variance, mask, notes);
    }

    /** @throws DataException if the mask has another size than the pixels */
    public Frame withMask(Mask mask) {
        requireGrid("mask", mask.grid());
        return new Frame(name, pixels, header, variance, mask, notes);
    }

    /** Adds something that the user should be told, such as which of several images was read. */
    public Frame withNote(String note) {
        List<String> more = new ArrayList<>(notes);
        more.add(note);
        return new Frame(name, pixels, header, variance, mask, List.copyOf(more));
    }

    private void requireGrid(String what, Grid grid) {
        if (!grid.equals(pixels.grid())) {
            throw new DataException(name + " has " + pixels.grid() + " pixels, but its " + what + " has " + grid
                    + "; give one of the same size");
        }
    }

    public String name() {
        return name;
    }

    public Image pixels() {
        return pixels;
    }

    public Header header() {
        return header;
    }

    /** The variance of each pixel, in the pixels' units squared; NaN where it is unknown. */
    public Optional<Image> variance() {
        return Optional.ofNullable(variance);
    }

    public Optional<Mask> mask() {
        return Optional.ofNullable(mask);
    }

    public List<String> notes() {
        return notes;
    }
}
