package dia.pipeline.series;

import dia.core.run.Execution;
import dia.pipeline.frames.FrameTask;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.wcs.PixelPosition;
import java.nio.file.Path;
import java.util.List;

/** A series' two passes over its frames. Each leaves its results in the folder, and returns the frame's name. */
final class Stages {
    private Stages() {}

    private static SeriesFolder folder(String root, SharedInputs shared) {
        return new SeriesFolder(Path.of(root), shared.job().format().suffix());
    }

    /** Writes a frame's difference, findings and record. */
    record Subtracting(String root) implements FrameTask<Roster.Entry, String> {
        @Override
        public String name() {
            return "subtracting";
        }

        @Override
        public String apply(Roster.Entry frame, SharedInputs shared, Execution execution) {
            new FrameStep(shared.job(), shared.reference(), folder(root, shared)).run(frame, execution);
            return frame.name();
        }
    }

    /** Writes a frame's fluxes at these positions. */
    record Measuring(String root, List<PixelPosition> positions) implements FrameTask<String, String> {
        @Override
        public String name() {
            return "measuring";
        }

        @Override
        public String apply(String frame, SharedInputs shared, Execution execution) {
            new FluxFiles(folder(root, shared), List.of(), positions)
                    .measure(frame, shared.job().format(), shared.reference(), execution);
            return frame;
        }
    }
}
