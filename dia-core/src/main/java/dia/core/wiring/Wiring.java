package dia.core.wiring;

import com.google.inject.Guice;
import com.google.inject.ProvisionException;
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
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes the parts that configurations name. Whatever a plug-in throws, then or in use, and any result that breaks its
 * contract, becomes a {@link dia.api.ConfigurationException} that names it.
 *
 * <p>A wiring has one image format. It keeps the images that options name, such as a flat field, so that many fits
 * read them once. Safe to share between threads.
 */
public final class Wiring {
    private final ImageFormat format;
    private final Map<ImageLocation, Image> images = new ConcurrentHashMap<>();

    private Wiring(ImageFormat format) {
        this.format = format;
    }

    /** Makes the configuration's image format at once, so that reading need not wait for the injector. */
    public static Wiring of(Configuration configuration) {
        Plugin plugin = configuration.plugin(PartKind.IO);
        return new Wiring(new GuardedFormat(
                plugin, plugin.create(PartKind.IO, configuration.section(PartKind.IO), Resources.none())));
    }

    /** Loads the injector's classes. Call it on a spare thread while frames are read, and the first fit starts sooner. */
    public static void warmUp() {
        Guice.createInjector(binder ->
                        binder.withSource("warm-up").bind(Preparation.class).toProvider(Preparation::none))
                .getInstance(Preparation.class);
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

    /** The configuration's basis, noise model, selector, solver, degrees and iteration, ready to fit. */
    public Subtractor subtractor(Configuration configuration, Preparation preparation) {
        return make(Subtractor.class, configuration, preparation, Optional.empty());
    }

    /** As {@link #subtractor(Configuration, Preparation)}, with this noise model in place of the configuration's. */
    public Subtractor subtractor(Configuration configuration, Preparation preparation, NoiseModel noise) {
        return make(Subtractor.class, configuration, preparation, Optional.of(noise));
    }

    /** The noise model alone, as for applying a solution that is already known. */
    public NoiseModel noise(Configuration configuration) {
        return make(NoiseModel.class, configuration, Preparation.none(), Optional.empty());
    }

    /** The basis alone. */
    public BasisSet basis(Configuration configuration) {
        return make(BasisSet.class, configuration, Preparation.none(), Optional.empty());
    }

    /** The solver alone. */
    public Solver solver(Configuration configuration) {
        return make(Solver.class, configuration, Preparation.none(), Optional.empty());
    }

    private <T> T make(
            Class<T> type, Configuration configuration, Preparation preparation, Optional<NoiseModel> noise) {
        try {
            return Guice.createInjector(new FitModule(configuration, preparation, format, this::image, noise))
                    .getInstance(type);
        } catch (ProvisionException e) {
            if (e.getCause() instanceof RuntimeException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        }
    }
}
