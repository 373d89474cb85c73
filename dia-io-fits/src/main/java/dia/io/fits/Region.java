package dia.io.fits;

import dia.api.Grid;
import dia.api.io.Window;

/**
 * The pixels of an HDU that are to be read.
 *
 * @param plane the place along a cube's third axis, from 0
 */
record Region(Window window, int plane) {
    /** @throws UnreadableException for a cube */
    static Region whole(Hdu hdu) throws UnreadableException {
        return new Region(Window.whole(hdu.grid()), 0);
    }

    Grid size() {
        return window.size();
    }

    /** Where one of its rows begins among the stored values of an HDU whose planes have this size. */
    long start(Grid grid, int row) {
        return (long) plane * grid.pixels() + (long) (window.top() + row) * grid.width() + window.left();
    }
}
