package dia.core.wiring;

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
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;

/** Holds a plug-in's image format to its contract. */
record GuardedFormat(Plugin plugin, ImageFormat format) implements ImageFormat {
    @Override
    public Frame read(ImageLocation location) {
        return plugin.call(location.toString(), () -> format.read(location));
    }

    @Override
    public Image readImage(ImageLocation location) {
        return plugin.call(location.toString(), () -> format.readImage(location));
    }

    @Override
    public FrameOutline outline(ImageLocation location) {
        return plugin.call(location.toString(), () -> format.outline(location));
    }

    @Override
    public Frame readWindow(ImageLocation location, Window window) {
        return plugin.call(location.toString(), () -> format.readWindow(location, window));
    }

    @Override
    public List<ImageEntry> images(Path file) {
        return plugin.call(file.toString(), () -> format.images(file));
    }

    @Override
    public int planes(ImageLocation location) {
        return plugin.call(location.toString(), () -> format.planes(location));
    }

    @Override
    public Frame readPlane(ImageLocation location, int index) {
        return plugin.call(location.toString(), () -> format.readPlane(location, index));
    }

    @Override
    public FrameOutline outlinePlane(ImageLocation location) {
        return plugin.call(location.toString(), () -> format.outlinePlane(location));
    }

    @Override
    public MosaicWriter writeMosaic(Path file, Header header) throws IOException {
        try {
            return format.writeMosaic(file, header);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw plugin.blame(e);
        }
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        try {
            format.write(file, header, planes);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw plugin.blame(e);
        }
    }

    @Override
    public ImageFormat forFile(Path output) {
        ImageFormat variant = plugin.call(output.toString(), () -> format.forFile(output));
        return variant.equals(format) ? this : new GuardedFormat(plugin, variant);
    }

    @Override
    public String suffix() {
        return plugin.call("its suffix", format::suffix);
    }
}
