package dia.core.wiring;

import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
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
