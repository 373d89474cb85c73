package dia.pipeline.frames;

import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.pipeline.output.Draft;
import java.nio.file.Path;
import java.util.List;

/** Writes a frame with its planes. */
public final class FrameFiles {
    private FrameFiles() {}

    /**
     * Adds a frame, which must have a variance and a mask, to a draft.
     *
     * @param plane the name of its pixels
     */
    public static void write(Frame frame, String plane, ImageFormat format, Path output, Draft draft) {
        List<Plane> planes = List.of(
                new Plane.Values(plane, frame.pixels()),
                new Plane.Values(Plane.VARIANCE, frame.variance().orElseThrow()),
                new Plane.Bits(Plane.MASK, frame.mask().orElseThrow()));
        draft.write(output, temporary -> format.forFile(output).write(temporary, frame.header(), planes));
    }
}
