package dia.pipeline.stack;

import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A format that reads some chips through a {@link ChipReader}, for a job that knows nothing of mosaics. */
record ListedChips(ImageFormat format, ChipReader reader, Map<ImageLocation, Chip> chips) implements ImageFormat {
    @Override
    public Frame read(ImageLocation location) {
        return chips.containsKey(location) ? reader.target(chips.get(location)) : format.read(location);
    }

    @Override
    public FrameOutline outline(ImageLocation location) {
        return chips.containsKey(location) ? chips.get(location).outline() : format.outline(location);
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        format.write(file, header, planes);
    }

    @Override
    public String suffix() {
        return format.suffix();
    }
}
