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
public record Channels(SeriesGrid grid, List<Channel> all, List<FrameSummary> failed, List<String> warnings) {
    /** Frames that all fail for one reason. */
    static List<FrameSummary> failures(List<ImageLocation> frames, ProjectPaths paths, String reason) {
        return frames.stream()
                .map(frame -> FrameSummary.failed(
                        ResultNames.stem(frame), paths.label(frame), FrameNames.identity(frame), reason))
                .toList();
    }
}
