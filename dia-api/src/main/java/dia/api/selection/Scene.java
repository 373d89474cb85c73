package dia.api.selection;

import dia.api.Grid;
import dia.api.PixelSet;
import java.util.List;

/**
 * What a selector may look at, all on the target's grid. The framework implements it, and later releases may add
 * methods. Values are defined on usable pixels only. It is immutable, and may be read from several threads.
 */
public interface Scene {
    /** The pixels that can be fitted: good in the target, and with a good reference under the whole kernel. */
    PixelSet usable();

    default Grid grid() {
        return usable().grid();
    }

    double target(int x, int y);

    /** The reference pixel under the centre of the kernel. */
    double reference(int x, int y);

    /** The target's variance, as the first pass has it. */
    double variance(int x, int y);

    /** The half-width of the square that holds the kernel. */
    int kernelRadius();

    /** The sources that both frames show and that did not plainly change, brightest first. The plain preset lists none. */
    default List<SceneStar> stars() {
        return List.of();
    }
}
