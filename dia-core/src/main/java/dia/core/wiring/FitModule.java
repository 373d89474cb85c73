package dia.core.wiring;

import com.google.inject.Binder;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.io.ImageFormat;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Resources;
import dia.api.selection.PixelSelector;
import dia.api.solver.Solver;
import dia.core.FitSettings;
import dia.core.Subtractor;
import dia.core.model.Preparation;
import java.util.List;
import java.util.Optional;

/**
 * Binds a configuration's parts and the {@link Subtractor} that they make. Every binding is to an instance or to a
 * provider, so Guice scans no constructors and generates no classes, and a part is made only if it is needed.
 */
final class FitModule implements Module {
    private final Configuration configuration;
    private final Preparation preparation;
    private final ImageFormat format;
    private final Resources resources;
    private final Optional<NoiseModel> givenNoise;

    FitModule(
            Configuration configuration,
            Preparation preparation,
            ImageFormat format,
            Resources resources,
            Optional<NoiseModel> givenNoise) {
        this.givenNoise = givenNoise;
        this.configuration = configuration;
        this.preparation = preparation;
        this.format = format;
        this.resources = resources;
    }

    @Override
    public void configure(Binder unnamed) {
        // A named source spares Guice a walk of the stack for each binding.
        Binder binder = unnamed.withSource("the configuration");
        binder.requireExplicitBindings();
        Provider<BasisSet> basis = binder.getProvider(BasisSet.class);
        Provider<NoiseModel> noise = binder.getProvider(NoiseModel.class);
        Provider<PixelSelector> selector = binder.getProvider(PixelSelector.class);
        Provider<Solver> solver = binder.getProvider(Solver.class);
        Provider<FitSettings> settings = binder.getProvider(FitSettings.class);

        binder.bind(ImageFormat.class).toInstance(format);
        binder.bind(BasisSet.class).toProvider(this::basis).in(Scopes.SINGLETON);
        binder.bind(NoiseModel.class)
                .toProvider(() ->
                        givenNoise.orElseGet(() -> new GuardedNoise(plugin(PartKind.NOISE), make(PartKind.NOISE))));
        binder.bind(PixelSelector.class)
                .toProvider(() -> new GuardedSelector(plugin(PartKind.SELECTOR), make(PartKind.SELECTOR)));
        binder.bind(Solver.class).toProvider(() -> new GuardedSolver(plugin(PartKind.SOLVER), make(PartKind.SOLVER)));
        binder.bind(FitSettings.class)
                .toProvider(() -> FitKeys.settings(
                                configuration, basis.get().functions().size())
                        .withPreparation(preparation));
        binder.bind(Subtractor.class)
                .toProvider(
                        () -> new Subtractor(basis.get(), noise.get(), selector.get(), solver.get(), settings.get()));
    }

    private Plugin plugin(PartKind<?> kind) {
        return configuration.plugin(kind);
    }

    private <T> T make(PartKind<T> kind) {
        return plugin(kind).create(kind, configuration.section(kind), resources);
    }

    /** Asks the plug-in for its functions once, here, where it can be blamed. */
    private BasisSet basis() {
        BasisSet basis = make(PartKind.BASIS);
        List<BasisFunction> given = plugin(PartKind.BASIS).call("its functions", basis::functions);
        List<BasisFunction> functions = plugin(PartKind.BASIS).call("its functions", () -> List.copyOf(given));
        return new NamedBasis(plugin(PartKind.BASIS).label(), functions);
    }

    /** A basis that the fit's messages call by its plug-in's name. */
    private record NamedBasis(String label, List<BasisFunction> functions) implements BasisSet {
        @Override
        public String toString() {
            return label;
        }
    }
}
