package dia.spark;

import dia.api.ImageLocation;
import dia.api.io.FormatProvider;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.io.fits.FitsFormat;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/**
 * FITS as a plug-in. In a process that has the property {@link #WITNESS} it logs what it reads, and the first such
 * process to write an image dies on the spot, leaving that file unfinished.
 */
public final class FatalFormat implements FormatProvider, ImageFormat {
    /** Names a folder with a file {@code fuse}, whose deletion is fatal. */
    static final String WITNESS = "dia.witness";

    private final ImageFormat fits = new FitsFormat();
    private final String witness = System.getProperty(WITNESS);

    @Override
    public String name() {
        return "fatal";
    }

    @Override
    public String description() {
        return "FITS, at a price.";
    }

    @Override
    public ImageFormat create(Options options, Resources resources) {
        return this;
    }

    @Override
    public Frame read(ImageLocation location) {
        if (witness != null) {
            Path log = Path.of(witness, ProcessHandle.current().pid() + ".log");
            try {
                Files.writeString(log, location + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return fits.read(location);
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        fits.write(file, header, planes);
        if (witness != null && new File(witness, "fuse").delete()) {
            Runtime.getRuntime().halt(137);
        }
    }

    @Override
    public String suffix() {
        return fits.suffix();
    }
}
