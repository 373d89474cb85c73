package dia.core.wiring;

import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.basis.BasisSet;
import dia.api.io.ImageFormat;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Resources;
import dia.api.solver.Solver;
import dia.core.Subtractor;
import dia.core.model.Preparation;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes the parts that configurations name. Whatever a plug-in throws, then or in use, and any result that breaks its
 * contract, becomes a {@link dia.api.ConfigurationException} that names it.
 *
 * <p>A wiring has one image format. It keeps the images that options name, such as a flat field, so that many fits
 * read them once. One from a {@link ConfigurationModule} also has the basis, variation, noise model, selector and solver that the injector binds,
 * and gives those in place of any configuration's. Safe to share between threads.
 */
public final class Wiring {
    private final ImageFormat format;
    private final Map<PartKind<?>, Object> bound;
    private final Map<ImageLocation, Image> images = new ConcurrentHashMap<>();

    Wiring(ImageFormat format, Map<PartKind<?>, Object> bound) {
        this.format = format;
        this.bound = Map.copyOf(bound);
    }

    /** A wiring with the configuration's image format, and no injector. */
    public static Wiring of(Configuration configuration) {
        return new Wiring(make(PartKind.IO, configuration, Resources.none()), Map.of());
    }

    /** Loads the injector's classes. Call it on a spare thread while a job is read, and the job starts sooner. */
    public static void warmUp() {
        ConfigurationModule.warmUp();
    }

    public ImageFormat format() {
        return format;
    }

    /** An image that an option names, read on first use. */
    public Image image(ImageLocation location) {
        Image image = images.get(location);
        if (image == null) {
            image = format.readImage(location);
            images.put(location, image);
        }
        return image;
    }

    /** Whether a program has bound its own object for this part. */
    public boolean isBound(PartKind<?> kind) {
        return bound.containsKey(kind);
    }

    /** The part or stage that is {@link #isBound bound}, or else the configuration's. */
    public <T> T part(PartKind<T> kind, Configuration configuration) {
        Object own = bound.get(kind);
        return own == null
                ? make(kind, configuration, this::image)
                : kind.type().cast(own);
    }

    /** An installed part by its name, whatever is bound. */
    public <T> T part(PartKind<T> kind, PartChoice choice, Plugins plugins) {
        Plugin plugin = plugins.get(kind, choice.type());
        return Guards.around(kind, plugin, plugin.create(kind, choice.options(), this::image));
    }

    static <T> T make(PartKind<T> kind, Configuration configuration, Resources resources) {
        Plugin plugin = configuration.plugin(kind);
        return Guards.around(kind, plugin, plugin.create(kind, configuration.section(kind), resources));
    }

    /** The configuration's basis, variation, noise model, selector, solver, degrees and iteration, ready to fit. */
    public Subtractor subtractor(Configuration configuration, Preparation preparation) {
        return subtractor(configuration, preparation, noise(configuration));
    }

    /** As {@link #subtractor(Configuration, Preparation)}, with this noise model in place of the configuration's. */
    public Subtractor subtractor(Configuration configuration, Preparation preparation, NoiseModel noise) {
        BasisSet basis = basis(configuration);
        return new Subtractor(
                basis,
                noise,
                part(PartKind.SELECTOR, configuration),
                solver(configuration),
                FitKeys.settings(configuration, basis.functions().size())
                        .withVariation(part(PartKind.VARIATION, configuration))
                        .withPreparation(preparation));
    }

    /** The noise model alone, as for applying a solution that is already known. */
    public NoiseModel noise(Configuration configuration) {
        return part(PartKind.NOISE, configuration);
    }

    /** The basis alone. */
    public BasisSet basis(Configuration configuration) {
        return part(PartKind.BASIS, configuration);
    }

    /** The solver alone. */
    public Solver solver(Configuration configuration) {
        return part(PartKind.SOLVER, configuration);
    }
}
