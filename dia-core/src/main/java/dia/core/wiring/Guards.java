package dia.core.wiring;

import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.io.ImageFormat;
import dia.api.noise.NoiseModel;
import dia.api.selection.PixelSelector;
import dia.api.solver.Solver;
import dia.api.variation.SpatialVariation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Holds each kind of part to its contract, so that a fault in it is laid at its plug-in's door. */
final class Guards {
    private Guards() {}

    static <T> T around(PartKind<T> kind, Plugin plugin, T part) {
        Object guarded;
        if (kind.isStage()) {
            guarded = stage(kind.type(), plugin, part);
        } else if (kind.equals(PartKind.BASIS)) {
            guarded = basis(plugin, (BasisSet) part);
        } else if (kind.equals(PartKind.VARIATION)) {
            guarded = new GuardedVariation(plugin, (SpatialVariation) part);
        } else if (kind.equals(PartKind.NOISE)) {
            guarded = new GuardedNoise(plugin, (NoiseModel) part);
        } else if (kind.equals(PartKind.SELECTOR)) {
            guarded = new GuardedSelector(plugin, (PixelSelector) part);
        } else if (kind.equals(PartKind.SOLVER)) {
            guarded = new GuardedSolver(plugin, (Solver) part);
        } else {
            guarded = new GuardedFormat(plugin, (ImageFormat) part);
        }
        return kind.type().cast(guarded);
    }

    /** Asks the plug-in for its functions once, here, where it can be blamed. */
    private static BasisSet basis(Plugin plugin, BasisSet basis) {
        List<BasisFunction> given = plugin.call("its functions", basis::functions);
        return new NamedBasis(plugin.label(), plugin.call("its functions", () -> List.copyOf(given)));
    }

    /** A basis that the fit's messages call by its plug-in's name. */
    private record NamedBasis(String label, List<BasisFunction> functions) implements BasisSet {
        @Override
        public String toString() {
            return label;
        }
    }

    /** A stage that is packaged with its own interface is dia's, and a fault in it is no plug-in's. */
    private static Object stage(Class<?> type, Plugin plugin, Object stage) {
        if (Objects.equals(
                stage.getClass().getProtectionDomain().getCodeSource(),
                type.getProtectionDomain().getCodeSource())) {
            return stage;
        }
        return Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> call(plugin, stage, method, arguments));
    }

    private static @Nullable Object call(Plugin plugin, Object stage, Method method, Object @Nullable [] arguments)
            throws IllegalAccessException {
        Object result;
        try {
            result = method.invoke(stage, arguments);
        } catch (InvocationTargetException e) {
            Throwable thrown = Objects.requireNonNullElse(e.getCause(), e);
            if (thrown instanceof OutOfMemoryError error) {
                throw error;
            }
            throw plugin.blame(thrown);
        }
        if (result == null && method.getReturnType() != void.class) {
            throw plugin.fault("returned null from " + method.getName());
        }
        return result;
    }
}
