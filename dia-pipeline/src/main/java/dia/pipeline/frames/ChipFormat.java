package dia.pipeline.frames;

import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.pipeline.mosaic.ChipReader;
import dia.pipeline.pair.PairJob;
import dia.pipeline.project.ProjectPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A job's format, which reads each image as a mosaic's chip, with its part of the masks and weights that the configuration names. */
public record ChipFormat(PairJob job) implements ImageFormat {
    @Override
    public Frame read(ImageLocation location) {
        ChipReader reader = new ChipReader(job.format(), job.configuration(), new ProjectPaths(""));
        return reader.target(reader.chips(location).get(0));
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        job.format().write(file, header, planes);
    }

    @Override
    public String suffix() {
        return job.format().suffix();
    }
}
