package dia.core.wiring;

import dia.api.PixelSet;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;

/** Holds a plug-in's selector to its contract. */
record GuardedSelector(Plugin plugin, PixelSelector selector) implements PixelSelector {
    @Override
    public PixelSet select(Scene scene) {
        PixelSet chosen = plugin.call("its pixels", () -> selector.select(scene));
        if (!chosen.grid().equals(scene.grid())) {
            throw plugin.fault("chose pixels on a grid of " + chosen.grid() + ", and the target has " + scene.grid());
        }
        return chosen;
    }

    @Override
    public String toString() {
        return plugin.label();
    }
}
