package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageEntry;
import dia.api.io.ImageFormat;
import dia.api.io.MosaicWriter;
import dia.api.io.Plane;
import dia.api.io.Window;
import dia.api.plugin.Option;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartChoice;
import dia.core.wiring.PartKind;
import dia.core.wiring.Plugin;
import dia.core.wiring.Plugins;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A job's formats: the one that it reads, and the one that it writes, which is another if {@code outputs.format} or an output's name says so.
 * A file with the ending of the written format is read in that format, as a series reads its own differences.
 */
final class ImageFormats implements ImageFormat {
    private static final String FITS = ".fits";
    private static final Pattern FITS_NAME = Pattern.compile("\\.(fits?|fts|fz)(\\.gz)?$");

    private final Plugins plugins;
    private final Wiring wiring;
    private final ImageFormat input;
    private final Optional<String> named;
    private final ImageFormat output;

    @Inject
    ImageFormats(Configuration given, Wiring wiring) {
        this.wiring = wiring;
        plugins = given.vocabulary().plugins();
        input = wiring.format();
        named = given.section(Keys.OUTPUTS).find(Keys.FORMAT);
        if (named.isPresent() && plugins.find(PartKind.IO, named.get()).isEmpty()) {
            throw new ConfigurationException("outputs.format: no format is named \"" + named.get() + "\"; give one of "
                    + plugins.of(PartKind.IO).stream().map(Plugin::name).toList());
        }
        output = named.filter(
                        type -> !type.equalsIgnoreCase(given.plugin(PartKind.IO).name()))
                .map(type -> wiring.part(PartKind.IO, PartChoice.of(type), plugins))
                .orElse(input);
    }

    /** @throws ConfigurationException if the name has the ending of another format than {@code outputs.format} */
    ImageFormat forOutput(Path file) {
        if (isNamedFor(output, file)) {
            return output.forFile(file);
        }
        for (Plugin plugin : plugins.of(PartKind.IO)) {
            Optional<ImageFormat> other = withDefaults(plugin).filter(format -> isNamedFor(format, file));
            if (other.isPresent() && named.isPresent()) {
                throw new ConfigurationException(
                        "outputs.format: is \"" + named.get() + "\", but " + file + " has the ending of \""
                                + plugin.name() + "\"; end the name with " + output.suffix() + ", or drop the key");
            }
            if (other.isPresent()) {
                return other.get().forFile(file);
            }
        }
        return output;
    }

    /** Empty for a format that needs options, which only {@code io} can give. */
    private Optional<ImageFormat> withDefaults(Plugin plugin) {
        return plugin.options().stream().anyMatch(Option::isRequired)
                ? Optional.empty()
                : Optional.of(wiring.part(PartKind.IO, PartChoice.of(plugin.name()), plugins));
    }

    private static boolean isNamedFor(ImageFormat format, Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String suffix = format.suffix().toLowerCase(Locale.ROOT);
        return name.endsWith(suffix)
                || (suffix.startsWith(FITS) && FITS_NAME.matcher(name).find());
    }

    private ImageFormat forInput(ImageLocation location) {
        return output.equals(input) || isNamedFor(input, location.file()) || !isNamedFor(output, location.file())
                ? input
                : output;
    }

    @Override
    public Frame read(ImageLocation location) {
        return forInput(location).read(location);
    }

    @Override
    public Image readImage(ImageLocation location) {
        return forInput(location).readImage(location);
    }

    @Override
    public FrameOutline outline(ImageLocation location) {
        return forInput(location).outline(location);
    }

    @Override
    public Frame readWindow(ImageLocation location, Window window) {
        return forInput(location).readWindow(location, window);
    }

    @Override
    public List<ImageEntry> images(Path file) {
        return forInput(ImageLocation.of(file)).images(file);
    }

    @Override
    public int planes(ImageLocation location) {
        return forInput(location).planes(location);
    }

    @Override
    public Frame readPlane(ImageLocation location, int index) {
        return forInput(location).readPlane(location, index);
    }

    @Override
    public FrameOutline outlinePlane(ImageLocation location) {
        return forInput(location).outlinePlane(location);
    }

    @Override
    public MosaicWriter writeMosaic(Path file, Header header) throws IOException {
        return output.writeMosaic(file, header);
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        output.write(file, header, planes);
    }

    @Override
    public ImageFormat forFile(Path file) {
        return output.forFile(file);
    }

    @Override
    public String suffix() {
        return output.suffix();
    }
}
