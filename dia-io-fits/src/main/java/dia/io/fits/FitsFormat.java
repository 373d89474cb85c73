package dia.io.fits;

import dia.api.ConfigurationException;
import dia.api.DataException;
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
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * Reads and writes FITS. A file is known by its content, whatever its name, and is opened read-only.
 *
 * <p>Pixels are read as physical values: in 64 bits where 32 would lose digits (BITPIX 32, 64 and −64), otherwise in
 * 32. The image is the one that the location names ({@code [2]}, {@code [SCI]} or {@code [SCI,2]}), or else the first
 * SCI, or else the first image. Written files carry checksums, and cards that the standard forbids are repaired or
 * kept as comments.
 *
 * <p>Immutable, and safe to call from several threads at once.
 */
public final class FitsFormat implements ImageFormat {
    static final double FEWEST_LEVELS = 1;
    static final double DEFAULT_LEVELS = 16;
    static final double MOST_LEVELS = 65_536;

    private final Compression compression;
    private final double levels;

    /** A format that writes uncompressed files, but for those named {@code .fz}. */
    public FitsFormat() {
        this(Compression.NONE, DEFAULT_LEVELS);
    }

    private FitsFormat(Compression compression, double levels) {
        this.compression = compression;
        this.levels = levels;
    }

    public FitsFormat withCompression(Compression compression) {
        return new FitsFormat(compression, levels);
    }

    /**
     * Sets how finely {@link Compression#QUANTISED} rounds, which adds 1 / (12 levels²) to the relative variance.
     *
     * @param levels steps in one standard deviation of the noise, from 1 to 65,536; 16 unless set
     */
    public FitsFormat withLevels(double levels) {
        if (!(levels >= FEWEST_LEVELS && levels <= MOST_LEVELS)) {
            throw new ConfigurationException("levels: must be a number from 1 to 65536, not " + levels);
        }
        return new FitsFormat(compression, levels);
    }

    /** Chooses the pixels to read, once the HDU is known. */
    @FunctionalInterface
    private interface Choice {
        Region of(Hdu hdu) throws UnreadableException;
    }

    @Override
    public Frame read(ImageLocation location) {
        return read(location, Region::whole);
    }

    /** Reads only the rows, or the tiles, that the window touches. */
    @Override
    public Frame readWindow(ImageLocation location, Window window) {
        return read(location, hdu -> {
            window.requireWithin(hdu.grid());
            return new Region(window, 0);
        });
    }

    @Override
    public Frame readPlane(ImageLocation location, int index) {
        return read(
                location, hdu -> new Region(Window.whole(hdu.planeGrid()), Objects.checkIndex(index, hdu.planes())));
    }

    private static Frame read(ImageLocation location, Choice choice) {
        try (FitsFile file = FitsFile.open(location.file())) {
            Hdu hdu = file.choose(location.part());
            Region region = choice.of(hdu);
            Frame frame = Frame.of(location.toString(), file.pixels(hdu, region));
            Header header = file.header(hdu);
            frame = frame.withHeader(
                    region.size().equals(hdu.planeGrid())
                            ? header
                            : region.window().describe(header));
            Companions companions = new Companions(file, hdu);
            for (String doubt : Doubts.about(file, hdu, region)) {
                frame = frame.withNote(location + ": " + doubt);
            }
            if (location.part().isEmpty()) {
                frame = companions.noteChoice(frame);
            }
            frame = companions.attachTo(frame, region);
            for (String note : file.notes()) {
                frame = frame.withNote(location + ": " + note);
            }
            return frame;
        } catch (IOException e) {
            throw refusal(location, e);
        }
    }

    /** Of a file that is cut short, the last entry may be one whose pixels are not all there. */
    @Override
    public List<ImageEntry> images(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            return Listing.of(file, path);
        } catch (IOException e) {
            throw refusal(ImageLocation.of(path), e);
        }
    }

    @Override
    public int planes(ImageLocation location) {
        try (FitsFile file = FitsFile.open(location.file())) {
            return file.choose(location.part()).planes();
        } catch (IOException e) {
            throw refusal(location, e);
        }
    }

    @Override
    public FrameOutline outlinePlane(ImageLocation location) {
        try (FitsFile file = FitsFile.open(location.file())) {
            Hdu hdu = file.choose(location.part());
            file.requireData(hdu);
            return file.outline(hdu);
        } catch (IOException e) {
            throw refusal(location, e);
        }
    }

    /** Each chip's planes are extensions with its number as their {@code EXTVER}, and its name as their {@code CHIP}. */
    @Override
    public MosaicWriter writeMosaic(Path file, Header header) throws IOException {
        return new ExtensionWriter(file, header, forFile(file).compression, levels);
    }

    @Override
    public Image readImage(ImageLocation location) {
        try (FitsFile file = FitsFile.open(location.file())) {
            return file.pixels(file.choose(location.part()));
        } catch (IOException e) {
            throw refusal(location, e);
        }
    }

    @Override
    public FrameOutline outline(ImageLocation location) {
        try (FitsFile file = FitsFile.open(location.file())) {
            Hdu hdu = file.choose(location.part());
            file.requireData(hdu);
            return new FrameOutline(hdu.grid(), Scaling.of(hdu).needsDoubles(), file.header(hdu));
        } catch (IOException e) {
            throw refusal(location, e);
        }
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        if (planes.isEmpty()) {
            throw new IllegalArgumentException("no planes to write to " + file);
        }
        FitsWriter.write(file, header, planes, forFile(file).compression, levels);
    }

    /** A file whose name ends in {@code .fz} is always compressed: losslessly, unless this format quantises. */
    @Override
    public FitsFormat forFile(Path output) {
        boolean packed = output.toString().toLowerCase(Locale.ROOT).endsWith(".fz");
        return packed && compression == Compression.NONE ? withCompression(Compression.LOSSLESS) : this;
    }

    @Override
    public String suffix() {
        return ".fits";
    }

    private static DataException refusal(ImageLocation location, IOException cause) {
        String reason;
        if (cause instanceof UnreadableException) {
            reason = cause.getMessage();
        } else if (cause instanceof NoSuchFileException) {
            reason = "no such file; check the name and the folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission to read it is denied; check the file's owner and mode";
        } else {
            reason = "cannot be read (" + cause.getMessage() + "); check the file and its disk";
        }
        return new DataException(location + ": " + reason, cause);
    }
}
