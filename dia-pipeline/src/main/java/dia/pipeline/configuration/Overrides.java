package dia.pipeline.configuration;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import dia.api.basis.BasisSet;
import dia.api.io.ImageFormat;
import dia.api.noise.NoiseModel;
import dia.api.selection.PixelSelector;
import dia.api.solver.Solver;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationModule;

/**
 * A program's own objects, which a job uses in place of what its configuration names. Immutable.
 *
 * <pre>{@code
 * PairJob.of(configuration, Overrides.none().with(NoiseModel.class, camera).with(AlignmentStage.class, encoders));
 * }</pre>
 *
 * <p>A recorded configuration cannot name such objects, so it repeats its run only with the same overrides.
 */
public final class Overrides {
    private static final Overrides NONE = new Overrides(Modules.EMPTY_MODULE);

    private final Module module;

    private Overrides(Module module) {
        this.module = module;
    }

    public static Overrides none() {
        return NONE;
    }

    /**
     * Adds an object, which replaces any earlier one of its type.
     *
     * @param type {@link BasisSet}, {@link NoiseModel}, {@link PixelSelector}, {@link Solver}, {@link ImageFormat}, or a stage's interface
     */
    public <T> Overrides with(Class<T> type, T object) {
        return with(binder -> binder.bind(type).toInstance(object));
    }

    /** Adds a Guice module, whose bindings replace earlier ones and those of {@link ConfigurationModule}. */
    public Overrides with(Module bindings) {
        return new Overrides(overriding(module, bindings));
    }

    /** The bindings of a job: the configuration's, with these in their place. */
    public Module over(Configuration configuration) {
        Module usual = new ConfigurationModule(configuration);
        return this == NONE ? usual : overriding(usual, module);
    }

    private static Module overriding(Module earlier, Module later) {
        return Modules.override(earlier).with(later);
    }
}
