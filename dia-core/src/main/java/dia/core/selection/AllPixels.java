package dia.core.selection;

import dia.api.PixelSet;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;
import dia.api.selection.SelectorProvider;

/** Selects every usable pixel. Immutable. */
public final class AllPixels implements PixelSelector {
    public AllPixels() {}

    @Override
    public PixelSet select(Scene scene) {
        return scene.usable();
    }

    @Override
    public String toString() {
        return "\"all\"";
    }

    /** Offers this selector as {@code "all"}. */
    public static final class Provider implements SelectorProvider {
        public Provider() {}

        @Override
        public String name() {
            return "all";
        }

        @Override
        public String description() {
            return "Every usable pixel.";
        }

        @Override
        public PixelSelector create(Options options, Resources resources) {
            return new AllPixels();
        }
    }
}
