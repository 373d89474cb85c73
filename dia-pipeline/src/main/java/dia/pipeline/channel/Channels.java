package dia.pipeline.channel;

import dia.api.ImageLocation;
import dia.pipeline.folder.ResultNames;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.store.FrameSummary;
import java.util.List;

/**
 * A series that is ready for its frames.
 *
 * @param all the first filter's first
 * @param failed the frames that belong to none
 */
public record Channels(SeriesGrid grid, List<Channel> all, List<Failure> failed, List<String> warnings) {
    /** @param chip empty unless it is one of a mosaic's */
    public record Failure(FrameSummary frame, String chip) {
        static Failure of(ImageLocation frame, String chip, ProjectPaths paths, String reason) {
            return new Failure(
                    FrameSummary.failed(
                            ResultNames.stem(frame), paths.label(frame), FrameNames.identity(frame), reason),
                    chip);
        }
    }

    public boolean isMosaic() {
        return all.stream().anyMatch(channel -> channel.key().isChip());
    }
}
