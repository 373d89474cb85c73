package dia.pipeline.mosaic;

import dia.api.io.Frame;
import dia.api.io.Window;
import dia.pipeline.montage.Footprint;
import java.util.List;

/**
 * The part of a reference that some chips need, as one frame with a WCS.
 *
 * @param chips those that it was taken from. It lies on the first one's pixel grid
 * @param window where it lies on that chip, which it may overhang
 * @param scale the factor that puts its pixels on the reference's common flux scale
 * @param remarks how it was made, for users; whatever is doubtful is in the frame's notes
 */
public record Cutout(Frame frame, List<Chip> chips, Window window, double scale, List<String> remarks) {
    public Cutout {
        chips = List.copyOf(chips);
        remarks = List.copyOf(remarks);
    }

    public Footprint footprint() {
        return Footprint.of(frame.pixels().grid(), frame.header()).orElseThrow();
    }
}
