package dia.core.wiring;

import dia.api.Grid;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.api.variation.SplineSpace;
import java.util.Optional;

/** Lays whatever a plug-in's variation throws at its door.  The types of its splines check themselves. */
record GuardedVariation(Plugin plugin, SpatialVariation variation) implements SpatialVariation {
    @Override
    public Optional<SplineSpace> splines(Quantity quantity, Grid grid) {
        return plugin.call("its splines", () -> variation.splines(quantity, grid));
    }

    @Override
    public int functions() {
        int functions = plugin.call("its number of functions", variation::functions);
        if (functions < 2) {
            throw plugin.fault("gives splines to " + functions + " basis functions, and the least is 2");
        }
        return functions;
    }

    @Override
    public String toString() {
        return plugin.label();
    }
}
