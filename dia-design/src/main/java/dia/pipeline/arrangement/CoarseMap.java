package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.Image;
import java.util.Arrays;

/** A smooth function across a frame, held constant in small cells so that it is quick to ask for every pixel. */
public final class CoarseMap {
    private static final int SHIFT = 4;
    private static final int CELL = 1 << SHIFT;

    private final int columns;
    private final double[] values;

    CoarseMap(Grid grid, Image.PixelFunction function) {
        columns = (grid.width() + CELL - 1) / CELL;
        values = new double[columns * ((grid.height() + CELL - 1) / CELL)];
        for (int i = 0; i < values.length; i++) {
            values[i] = function.at(
                    Math.min(i % columns * CELL + CELL / 2, grid.width() - 1),
                    Math.min(i / columns * CELL + CELL / 2, grid.height() - 1));
        }
    }

    /** The value at a pixel of the frame. */
    public double at(int x, int y) {
        return values[(y >> SHIFT) * columns + (x >> SHIFT)];
    }

    boolean isEverywhere(double value) {
        return Arrays.stream(values).allMatch(own -> own == value);
    }
}
