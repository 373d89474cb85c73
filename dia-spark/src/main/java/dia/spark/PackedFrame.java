package dia.spark;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All of a {@link Frame}, in a form that can be serialised. */
record PackedFrame(
        String name,
        int width,
        int height,
        Pixels pixels,
        @Nullable Pixels variance,
        short @Nullable [] mask,
        List<Line> cards,
        List<String> notes)
        implements Serializable {

    /** An image in its own precision; the other array is empty. */
    record Pixels(float[] floats, double[] doubles) implements Serializable {
        static Pixels of(Image image) {
            return image.isDoublePrecision()
                    ? new Pixels(new float[0], image.toDoubleArray())
                    : new Pixels(image.toFloatArray(), new double[0]);
        }

        Image on(Grid grid) {
            return floats.length == 0 ? Image.wrap(grid, doubles) : Image.wrap(grid, floats);
        }
    }

    /** A header's card. */
    record Line(String keyword, Card.Kind kind, String value, String comment) implements Serializable {}

    static PackedFrame of(Frame frame) {
        return new PackedFrame(
                frame.name(),
                frame.pixels().width(),
                frame.pixels().height(),
                Pixels.of(frame.pixels()),
                frame.variance().map(Pixels::of).orElse(null),
                frame.mask().map(Mask::toShortArray).orElse(null),
                frame.header().cards().stream()
                        .map(card -> new Line(card.keyword(), card.kind(), card.value(), card.comment()))
                        .toList(),
                frame.notes());
    }

    Frame unpacked() {
        Grid grid = new Grid(width, height);
        Frame frame = Frame.of(name, pixels.on(grid))
                .withHeader(Header.of(cards.stream()
                        .map(line -> new Card(line.keyword(), line.kind(), line.value(), line.comment()))
                        .toList()));
        frame = variance == null ? frame : frame.withVariance(variance.on(grid));
        frame = mask == null ? frame : frame.withMask(Mask.wrap(grid, mask));
        for (String note : notes) {
            frame = frame.withNote(note);
        }
        return frame;
    }
}
