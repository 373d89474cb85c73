package dia.pipeline.mosaic;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Window;
import dia.api.plugin.Options;
import dia.core.wiring.Configuration;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.planes.PlaneKeys;
import dia.pipeline.project.ProjectPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads chips with their planes: those in their own file, and those in the files that keys such as {@code masks.target} name, where
 * a chip's is the image of its name, or else in its place. Safe to share between threads.
 */
public final class ChipReader {
    private final ImageFormat format;
    private final Configuration configuration;
    private final ProjectPaths project;

    /** @param project by which frames are named */
    public ChipReader(ImageFormat format, Configuration configuration, ProjectPaths project) {
        this.format = format;
        this.configuration = configuration;
        this.project = project;
    }

    /**
     * Refuses the keys that describe one pair of images, and would be wrong for every other chip.
     *
     * @throws ConfigurationException if one is given
     */
    public void requireFitForMosaics() {
        Options align = configuration.section(AlignOptions.GROUP);
        List<String> given = new ArrayList<>();
        Stream.of(Keys.SOLUTION, Keys.REFERENCE_OFFSET)
                .filter(configuration.values()::isGiven)
                .forEach(key -> given.add(key.name()));
        Stream.of(AlignOptions.DX, AlignOptions.DY, AlignOptions.WINDOW)
                .filter(align::isGiven)
                .forEach(key -> given.add("align." + key));
        if (align.get(AlignOptions.FROM) == AlignOptions.Source.PIXELS) {
            given.add("align.from = pixels");
        }
        List<ImageLocation> others = new ArrayList<>(configuration.images());
        Stream.of(PlaneKeys.values()).forEach(keys -> others.removeAll(keys.images(configuration)));
        configuration.section(SeriesKeys.PHOTOMETRY).find(SeriesKeys.PSF).ifPresent(others::remove);
        others.forEach(image -> given.add("the image " + image));
        if (!given.isEmpty()) {
            throw new ConfigurationException(
                    given.get(0)
                            + " holds for one pair of images, and not for every chip of a mosaic; drop it, or subtract one chip with FILE[name]");
        }
    }

    /** The file's chips, as {@link Chip#of} gives them. */
    public List<Chip> chips(ImageLocation file) {
        return Chip.of(file, format);
    }

    public Frame target(Chip chip) {
        return read(chip, Window.whole(chip.grid()), PlaneKeys.TARGET);
    }

    public Frame reference(Chip chip, Window window) {
        return read(chip, window, PlaneKeys.REFERENCE);
    }

    /** As messages name a chip, in a form that chooses it: there a number would be an HDU's. */
    public String label(Chip chip) {
        boolean isNumber = chip.name().chars().allMatch(Character::isDigit);
        return project.label(
                chip.chipsInFile() == 1 || isNumber
                        ? chip.location()
                        : ImageLocation.of(chip.location().file(), chip.name()));
    }

    /** As messages name a file. */
    public String label(ImageLocation file) {
        return project.label(file);
    }

    Configuration configuration() {
        return configuration;
    }

    /** With no plane from another file. */
    Frame pixels(Chip chip, Window window) {
        return window.size().equals(chip.grid())
                ? format.read(chip.location())
                : format.readWindow(chip.location(), window);
    }

    private Frame read(Chip chip, Window window, PlaneKeys keys) {
        String path = chip.location().toString();
        Frame frame;
        try {
            frame = renamed(pixels(chip, window), path, label(chip));
        } catch (DataException e) {
            throw new DataException(String.valueOf(e.getMessage()).replace(path, label(chip)), e);
        }
        return keys.images(configuration).isEmpty()
                ? frame
                : keys.applyOnce(frame, configuration, new PlaneKeys.Source() {
                    @Override
                    public Image image(String key, ImageLocation file) {
                        return pixels(planeOf(chip, key, file), window).pixels();
                    }

                    @Override
                    public Header header(String key, ImageLocation file) {
                        return planeOf(chip, key, file).header();
                    }
                });
    }

    private static Frame renamed(Frame read, String path, String label) {
        Frame frame = Frame.of(label, read.pixels()).withHeader(read.header());
        frame = read.variance().map(frame::withVariance).orElse(frame);
        frame = read.mask().map(frame::withMask).orElse(frame);
        for (String note : read.notes()) {
            frame = frame.withNote(note.replace(path, label));
        }
        return frame;
    }

    private Chip planeOf(Chip chip, String key, ImageLocation file) {
        List<Chip> planes = chips(file);
        Chip plane = planes.stream()
                .filter(one -> one.name().equalsIgnoreCase(chip.name())
                        || (planes.size() == 1
                                && (chip.chipsInFile() == 1 || file.part().isPresent())))
                .findFirst()
                .or(() -> planes.size() == chip.chipsInFile()
                        ? Optional.of(planes.get(chip.number() - 1))
                        : Optional.empty())
                .orElseThrow(() -> new DataException(
                        key + ": " + file + " has " + planes.size() + " images, of which none is named " + chip.name()
                                + "; give a file with one for each of the " + chip.chipsInFile() + " chips"));
        if (!plane.grid().equals(chip.grid())) {
            throw new DataException(key + ": " + plane.location() + " has " + plane.grid() + " pixels, and "
                    + label(chip) + " has " + chip.grid() + "; give one of the same size");
        }
        return plane;
    }
}
