package dia.pipeline.frames;

import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.pipeline.output.Draft;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes a frame with its planes. */
public final class FrameFiles {
    private FrameFiles() {}

    /**
     * Adds a frame to a draft, with its variance and mask if it has them.
     *
     * @param plane the name of its pixels
     */
    public static void write(Frame frame, String plane, ImageFormat format, Path output, Draft draft) {
        List<Plane> planes = new ArrayList<>(List.of(new Plane.Values(plane, frame.pixels())));
        frame.variance().ifPresent(variance -> planes.add(new Plane.Values(Plane.VARIANCE, variance)));
        frame.mask().ifPresent(mask -> planes.add(new Plane.Bits(Plane.MASK, mask)));
        draft.write(output, temporary -> format.forFile(output).write(temporary, frame.header(), planes));
    }
}
