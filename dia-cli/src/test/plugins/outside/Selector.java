package outside;

import dia.api.Grid;
import dia.api.PixelSet;
import dia.api.plugin.Options;
import dia.api.selection.PixelSelector;
import dia.api.selection.SelectorProvider;

/** One box of 100 by 90 pixels. */
public final class Selector extends Part<PixelSelector> implements SelectorProvider {
    @Override
    PixelSelector create(Options options, Fault fault) {
        return scene -> {
            fault.strikeIf(Fault.THROW);
            Grid grid = fault == Fault.WRONG ? new Grid(500, 500) : scene.grid();
            return fault == Fault.NULL
                    ? null
                    : PixelSet.builder(grid).addBox(10, 10, 100, 90).build();
        };
    }
}
