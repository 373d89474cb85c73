package outside;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import java.util.ArrayList;
import java.util.List;

/** Single pixels on a square. */
public class Basis extends Part<BasisSet> implements BasisProvider {
    private static final Option<Integer> RADIUS =
            Option.integer("radius", "Half-width.", 1, 4).withDefault(2);

    public Basis() {
        super(RADIUS);
    }

    @Override
    BasisSet create(Options options, Fault fault) {
        int radius = options.get(RADIUS);
        return () -> {
            fault.strikeIf(Fault.THROW);
            List<BasisFunction> functions = new ArrayList<>();
            for (int s = -radius; s <= radius; s++) {
                for (int r = -radius; r <= radius; r++) {
                    functions.add(r == 0 && s == 0 ? 0 : functions.size(), BasisFunction.pixel(r, s));
                }
            }
            if (fault == Fault.NAN || fault == Fault.DEPENDENT) {
                functions.add(BasisFunction.onSquare(1, (r, s) -> fault == Fault.NAN ? Double.NaN : 1));
            }
            return fault == Fault.NULL ? null : functions;
        };
    }
}
