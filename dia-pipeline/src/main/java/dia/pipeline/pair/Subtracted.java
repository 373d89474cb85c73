package dia.pipeline.pair;

import dia.api.io.Frame;
import dia.api.io.Window;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.mosaic.Chip;
import java.util.List;

/**
 * A result with the frames that it came from.
 *
 * @param unit the factor from the reference's pixels to the common flux scale of the mosaic that they are from
 */
record Subtracted(Frame reference, Frame target, PairResult result, double unit) {
    Subtracted with(PairResult other) {
        return new Subtracted(reference, target, other, unit);
    }

    /** Records in the result which part of a chip the reference is, so that its configuration repeats the run. */
    Subtracted from(Chip chip, Window window) {
        List<Integer> ends = List.of(window.left() + 1, window.right(), window.top() + 1, window.bottom());
        return window.size().equals(chip.grid())
                ? this
                : with(result.amended(copy -> copy.configuration(
                        result.configuration().with(AlignOptions.GROUP, AlignOptions.WINDOW, ends))));
    }
}
