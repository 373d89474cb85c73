package dia.core;

import dia.api.PixelSet;
import dia.api.selection.Scene;
import dia.core.pixels.PreparedPair;

/** A prepared pair, as a selector sees it. */
record PairScene(PreparedPair pair, PixelSet usable) implements Scene {
    @Override
    public double target(int x, int y) {
        return pair.target().get(x, y);
    }

    @Override
    public double reference(int x, int y) {
        return pair.reference(x, y);
    }

    @Override
    public double variance(int x, int y) {
        return pair.targetVariance(x, y, target(x, y));
    }

    @Override
    public int kernelRadius() {
        return pair.footprint().radius();
    }
}
