package dia.core.wiring;

import com.google.inject.Binder;
import com.google.inject.Binding;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import dia.api.basis.BasisSet;
import dia.api.io.ImageFormat;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Resources;
import dia.api.selection.PixelSelector;
import dia.api.solver.Solver;
import dia.api.variation.SpatialVariation;
import dia.core.model.Preparation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Binds what one job needs: its {@link Configuration}, its {@link ImageFormat}, the interface of each stage in its vocabulary, and a
 * {@link Wiring}. Replace any of them with {@link com.google.inject.util.Modules#override}.
 *
 * <p>A {@link BasisSet}, {@link SpatialVariation}, {@link NoiseModel}, {@link PixelSelector} or {@link Solver} is left unbound, since the first four may be
 * chosen afresh for each frame. One that another module binds is used in place of the configuration's.
 *
 * <pre>{@code
 * Guice.createInjector(new ConfigurationModule(configuration), new MyModule()).getInstance(PairJob.class);
 * }</pre>
 */
@SuppressWarnings("exports") // Guice is optional, so a module that uses this class requires Guice itself.
public final class ConfigurationModule implements Module {
    private final Configuration configuration;

    public ConfigurationModule(Configuration configuration) {
        this.configuration = configuration;
    }

    static void warmUp() {
        Guice.createInjector(binder -> binder.withSource("warm-up")
                        .bind(Preparation.class)
                        .toProvider(Preparation::none)
                        .in(Scopes.SINGLETON))
                .getInstance(Preparation.class);
    }

    @Override
    public void configure(Binder unnamed) {
        // A named source spares Guice a walk of the stack for each binding.
        Binder binder = unnamed.withSource("the configuration");
        Provider<Injector> injector = binder.getProvider(Injector.class);
        Provider<Configuration> settings = binder.getProvider(Configuration.class);
        Provider<ImageFormat> format = binder.getProvider(ImageFormat.class);
        Provider<Wiring> wiring = binder.getProvider(Wiring.class);
        binder.bind(Configuration.class).toInstance(configuration);
        binder.bind(ImageFormat.class)
                .toProvider(() -> Wiring.make(PartKind.IO, settings.get(), Resources.none()))
                .in(Scopes.SINGLETON);
        binder.bind(Wiring.class)
                .toProvider(() -> new Wiring(format.get(), boundIn(injector.get())))
                .in(Scopes.SINGLETON);
        for (PartKind<?> kind : configuration.vocabulary().kinds()) {
            if (kind.isStage()) {
                bind(kind, binder, wiring, settings);
            }
        }
    }

    private static <T> void bind(
            PartKind<T> stage, Binder binder, Provider<Wiring> wiring, Provider<Configuration> settings) {
        binder.bind(stage.type())
                .toProvider(() -> wiring.get().part(stage, settings.get()))
                .in(Scopes.SINGLETON);
    }

    private static Map<PartKind<?>, Object> boundIn(Injector injector) {
        Map<PartKind<?>, Object> bound = new HashMap<>();
        for (PartKind<?> kind :
                List.of(PartKind.BASIS, PartKind.VARIATION, PartKind.NOISE, PartKind.SELECTOR, PartKind.SOLVER)) {
            Binding<?> binding = injector.getExistingBinding(Key.get(kind.type()));
            if (binding != null) {
                bound.put(kind, binding.getProvider().get());
            }
        }
        return bound;
    }
}
