package dia.core.wiring;

import dia.api.basis.BasisProvider;
import dia.api.basis.BasisSet;
import dia.api.io.FormatProvider;
import dia.api.io.ImageFormat;
import dia.api.noise.NoiseModel;
import dia.api.noise.NoiseProvider;
import dia.api.selection.PixelSelector;
import dia.api.selection.SelectorProvider;
import dia.api.solver.Solver;
import dia.api.solver.SolverProvider;
import dia.api.variation.SpatialVariation;
import dia.api.variation.VariationProvider;
import java.util.ArrayList;
import java.util.List;

/**
 * An extension point: one of the parts of a fit, or a stage of the run around it. Immutable.
 *
 * @param <T> the part that its providers make
 */
public final class PartKind<T> {
    public static final PartKind<BasisSet> BASIS = new PartKind<>(
            "basis", "The functions that the kernel is built from.", BasisSet.class, BasisProvider.class);
    public static final PartKind<NoiseModel> NOISE =
            new PartKind<>("noise", "The variance of the target's pixels.", NoiseModel.class, NoiseProvider.class);
    public static final PartKind<PixelSelector> SELECTOR =
            new PartKind<>("selector", "The pixels that are fitted.", PixelSelector.class, SelectorProvider.class);
    public static final PartKind<Solver> SOLVER =
            new PartKind<>("solver", "How the normal equations are solved.", Solver.class, SolverProvider.class);
    public static final PartKind<ImageFormat> IO =
            new PartKind<>("io", "How images are read and written.", ImageFormat.class, FormatProvider.class);

    public static final PartKind<SpatialVariation> VARIATION = new PartKind<>(
            "variation",
            "How the scale, the kernel's shape and the background vary across the frame.",
            SpatialVariation.class,
            VariationProvider.class);

    private static final List<PartKind<?>> ALL = List.of(BASIS, NOISE, SELECTOR, SOLVER, IO, VARIATION);

    private final String key;
    private final String description;
    private final Class<T> type;
    private final Class<?> service;

    private PartKind(String key, String description, Class<T> type, Class<?> service) {
        this.key = key;
        this.description = description;
        this.type = type;
        this.service = service;
    }

    /**
     * Declares a stage, which {@link StageProvider}s offer.
     *
     * @param type its interface
     */
    public static <T> PartKind<T> stage(String key, String description, Class<T> type) {
        return new PartKind<>(key, description, type, StageProvider.class);
    }

    /** The parts of a fit. {@link Vocabulary#kinds} has the stages too. */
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

    Class<T> type() {
        return type;
    }

    boolean isStage() {
        return service == StageProvider.class;
    }

    /** Every interface under which providers are listed. */
    static List<Class<?>> services() {
        List<Class<?>> services = new ArrayList<>();
        for (PartKind<?> kind : ALL) {
            services.add(kind.service);
        }
        services.add(StageProvider.class);
        return services;
    }

    Class<?> service() {
        return service;
    }

    @Override
    public String toString() {
        return key;
    }
}
