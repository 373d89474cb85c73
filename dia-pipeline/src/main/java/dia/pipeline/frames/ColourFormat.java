package dia.pipeline.frames;

import dia.api.DataException;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageEntry;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.core.wiring.Configuration;
import dia.pipeline.colour.Colour;
import dia.pipeline.colour.ColourKeys;
import dia.pipeline.colour.ColourPlanes;
import dia.pipeline.configuration.Keys;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.project.ProjectPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A format in which the colours of a camera's frame are images of their own: {@code FILE[TG]}, or {@code FILE[2:TG]}. It reads the whole
 * of a mosaic, marked with the colour, which {@link #extracted} then takes from it.
 */
public final class ColourFormat implements ImageFormat {
    private record Part(ImageLocation whole, Colour colour) {}

    private final ImageFormat format;
    private final Configuration configuration;
    private final Map<ImageLocation, Frame> inMemory;
    private final Optional<ColourKeys.Pattern> pattern;

    ColourFormat(ImageFormat format, Configuration configuration, Map<ImageLocation, Frame> inMemory) {
        this.format = format;
        this.configuration = configuration;
        this.inMemory = Map.copyOf(inMemory);
        pattern = configuration.values().find(ColourKeys.BAYER);
    }

    public static ImageLocation locationOf(ImageLocation whole, Colour colour) {
        return ImageLocation.of(
                whole.file(), whole.part().map(part -> part + ":").orElse("") + colour.name());
    }

    private static Optional<Part> split(ImageLocation location) {
        String part = location.part().orElse("");
        int colon = part.lastIndexOf(':');
        return Colour.named(part.substring(colon + 1).toUpperCase(Locale.ROOT))
                .map(colour -> new Part(
                        colon < 0
                                ? ImageLocation.of(location.file())
                                : ImageLocation.of(location.file(), part.substring(0, colon)),
                        colour));
    }

    /** Without a colour. */
    public static ImageLocation wholeOf(ImageLocation location) {
        return split(location).map(Part::whole).orElse(location);
    }

    /** An extension that has a colour's name is still that extension. */
    private Optional<Part> part(ImageLocation location) {
        return split(location).filter(part -> hasColours(part.whole()));
    }

    private boolean hasPlanes(ImageLocation location) {
        return !inMemory.containsKey(location)
                && format.planes(location) == Colour.all().size();
    }

    /** Whether an image is a Bayer mosaic, or has three planes. One that cannot be read has none. */
    public boolean hasColours(ImageLocation location) {
        try {
            return split(location).isEmpty()
                    && (hasPlanes(location)
                            || ColourPlanes.isMosaic(stored(location).header(), pattern));
        } catch (DataException | OutOfMemoryError unreadable) {
            FrameFaults.rethrowCancellation(unreadable);
            return false;
        }
    }

    /** False if an outline's header shows, without another look at the file, that it has none. */
    public boolean mayHaveColours(Header header) {
        return ColourPlanes.isMosaic(header, pattern)
                || ColourPlanes.colourOf(header).isPresent();
    }

    /** The image itself, or else each of its colours. */
    public List<ImageLocation> bands(ImageLocation location) {
        return hasColours(location)
                ? Colour.all().stream()
                        .map(colour -> locationOf(location, colour))
                        .toList()
                : List.of(location);
    }

    private FrameOutline stored(ImageLocation location) {
        Frame frame = inMemory.get(location);
        return frame == null
                ? format.outline(location)
                : new FrameOutline(frame.pixels().grid(), frame.pixels().isDoublePrecision(), frame.header());
    }

    private Frame whole(ImageLocation location) {
        Frame frame = inMemory.get(location);
        return frame == null ? format.read(location) : frame;
    }

    @Override
    public Frame read(ImageLocation location) {
        Optional<Part> part = part(location);
        if (part.isEmpty()) {
            Frame frame = whole(location);
            return pattern.equals(Optional.of(ColourKeys.Pattern.NONE))
                    ? frame.withHeader(
                            frame.header().without(card -> card.keyword().equals("BAYERPAT")))
                    : frame;
        }
        ImageLocation whole = part.get().whole();
        Colour colour = part.get().colour();
        boolean planar = hasPlanes(whole);
        Frame frame = planar ? format.readPlane(whole, colour.plane()) : whole(whole);
        return ProjectPaths.renamed(frame, name -> name.equals(frame.name()) ? name + "[" + colour + "]" : name)
                .withHeader(
                        planar
                                ? ColourPlanes.markedPlane(frame.header(), colour)
                                : ColourPlanes.marked(frame.header(), colour, pattern));
    }

    @Override
    public Image readImage(ImageLocation location) {
        return inMemory.containsKey(location) || part(location).isPresent()
                ? read(location).pixels()
                : format.readImage(location);
    }

    @Override
    public FrameOutline outline(ImageLocation location) {
        Optional<Part> part = part(location);
        if (part.isEmpty()) {
            return stored(location);
        }
        boolean planar = hasPlanes(part.get().whole());
        FrameOutline whole = planar
                ? format.outlinePlane(part.get().whole())
                : stored(part.get().whole());
        Colour colour = part.get().colour();
        return new FrameOutline(
                whole.grid(),
                whole.isDoublePrecision(),
                planar
                        ? ColourPlanes.markedPlane(whole.header(), colour)
                        : ColourPlanes.marked(whole.header(), colour, pattern));
    }

    /** The colour with which {@link #read} marked a frame, or else the frame. */
    public Frame extracted(Frame frame) {
        return ColourPlanes.colourOf(frame.header()).isEmpty()
                ? frame
                : ColourPlanes.extracted(
                        frame,
                        HeaderFacts.of(frame.header(), configuration.section(HeaderKeywords.GROUP)),
                        configuration.values().find(Keys.SATURATION).stream()
                                .mapToDouble(level -> level)
                                .findAny());
    }

    @Override
    public List<ImageEntry> images(Path file) {
        return format.images(file);
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        format.write(file, header, planes);
    }

    @Override
    public ImageFormat forFile(Path output) {
        return format.forFile(output);
    }

    @Override
    public String suffix() {
        return format.suffix();
    }
}
