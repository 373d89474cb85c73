package dia.core.wiring;

import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.io.FormatProvider;
import dia.api.io.ImageFormat;
import dia.api.noise.NoiseModel;
import dia.api.noise.NoiseProvider;
import dia.api.plugin.Provider;
import dia.api.selection.PixelSelector;
import dia.api.selection.SelectorProvider;
import dia.api.solver.Solver;
import dia.api.solver.SolverProvider;
import java.util.List;

/**
 * One of the five extension points. Immutable.
 *
 * @param <T> the part that its providers make
 */
public final class PartKind<T> {
    public static final PartKind<BasisSet> BASIS =
            new PartKind<>("basis", "The functions that the kernel is built from.", BasisProvider.class);
    public static final PartKind<NoiseModel> NOISE =
            new PartKind<>("noise", "The variance of the target's pixels.", NoiseProvider.class);
    public static final PartKind<PixelSelector> SELECTOR =
            new PartKind<>("selector", "The pixels that are fitted.", SelectorProvider.class);
    public static final PartKind<Solver> SOLVER =
            new PartKind<>("solver", "How the normal equations are solved.", SolverProvider.class);
    public static final PartKind<ImageFormat> IO =
            new PartKind<>("io", "How images are read and written.", FormatProvider.class);

    private static final List<PartKind<?>> ALL = List.of(BASIS, NOISE, SELECTOR, SOLVER, IO);

    private final String key;
    private final String description;
    private final Class<? extends Provider<T>> service;

    private PartKind(String key, String description, Class<? extends Provider<T>> service) {
        this.key = key;
        this.description = description;
        this.service = service;
    }

    public static List<PartKind<?>> all() {
        return ALL;
    }

    /** The configuration's key for this part. */
    public String key() {
        return key;
    }

    public String description() {
        return description;
    }

    Class<? extends Provider<T>> service() {
        return service;
    }

    @Override
    public String toString() {
        return key;
    }
}
