package dia.pipeline.align;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import java.util.Arrays;

/** Shifts, flips and turns a frame by whole pixels, which changes no value. */
final class WholePixels {
    private final Grid from;
    private final Grid to;
    private final int stepX;
    private final int stepY;
    private final Remainder move;
    private final int margin;

    /** The columns of a new row that the frame reaches, and the frame's pixel for the first of them. */
    private record Span(int start, int length, int x, int y) {}

    private WholePixels(Grid from, Grid to, Remainder move, int margin) {
        this.from = from;
        this.to = to;
        this.move = move;
        this.margin = margin;
        stepX = (int) move.lattice.xx();
        stepY = (int) move.lattice.yx();
    }

    static Registration move(Frame frame, Remainder move, Grid target, int margin) {
        WholePixels mover = new WholePixels(frame.pixels().grid(), Registration.widened(target, margin), move, margin);
        Image variance =
                frame.variance().isPresent() ? mover.image(frame.variance().get()) : null;
        return new Registration(
                frame, new Registration.Planes(mover.image(frame.pixels()), variance, mover.mask(frame)), margin, 1, 0);
    }

    private Span span(int row) {
        int x = (int) move.lattice.mapX(-margin, row - margin) + move.offsetX;
        int y = (int) move.lattice.mapY(-margin, row - margin) + move.offsetY;
        int along = stepX != 0 ? x : y;
        int size = stepX != 0 ? from.width() : from.height();
        int first = stepX + stepY > 0 ? -along : along - size + 1;
        int start = Math.max(0, first);
        int length = Math.min(to.width(), first + size) - start;
        boolean reached = length > 0 && from.contains(x + start * stepX, y + start * stepY);
        return reached ? new Span(start, length, x + start * stepX, y + start * stepY) : new Span(0, 0, 0, 0);
    }

    private Image image(Image source) {
        if (source.isDoublePrecision()) {
            double[] values = new double[to.pixels()];
            Arrays.fill(values, Double.NaN);
            for (int row = 0; row < to.height(); row++) {
                Span span = span(row);
                for (int k = 0; k < span.length(); k++) {
                    values[row * to.width() + span.start() + k] =
                            source.get(span.x() + k * stepX, span.y() + k * stepY);
                }
            }
            return Image.wrap(to, values);
        }
        float[] values = new float[to.pixels()];
        for (int row = 0; row < to.height(); row++) {
            Span span = span(row);
            int start = row * to.width() + span.start();
            Arrays.fill(values, row * to.width(), start, Float.NaN);
            Arrays.fill(values, start + span.length(), (row + 1) * to.width(), Float.NaN);
            copy(source, span, values, start);
        }
        return Image.wrap(to, values);
    }

    private void copy(Image source, Span span, float[] values, int start) {
        if (stepX == 1) {
            source.readRow(span.x(), span.y(), span.length(), values, start);
            return;
        }
        for (int k = 0; k < span.length(); k++) {
            values[start + k] = (float) source.get(span.x() + k * stepX, span.y() + k * stepY);
        }
    }

    private Mask mask(Frame frame) {
        short[] bits = new short[to.pixels()];
        short edge = (short) MaskBit.EDGE.value();
        for (int row = 0; row < to.height(); row++) {
            Span span = span(row);
            int start = row * to.width() + span.start();
            Arrays.fill(bits, row * to.width(), start, edge);
            Arrays.fill(bits, start + span.length(), (row + 1) * to.width(), edge);
            if (frame.mask().isPresent()) {
                copy(frame.mask().get(), span, bits, start);
            }
        }
        return Mask.wrap(to, bits);
    }

    private void copy(Mask source, Span span, short[] bits, int start) {
        if (stepX == 1) {
            source.readRow(span.x(), span.y(), span.length(), bits, start);
            return;
        }
        for (int k = 0; k < span.length(); k++) {
            bits[start + k] = (short) source.get(span.x() + k * stepX, span.y() + k * stepY);
        }
    }
}
