package dia.pipeline.series;

import dia.core.run.Execution;
import dia.pipeline.frames.Stage;
import dia.pipeline.frames.Workbench;
import dia.pipeline.wcs.PixelPosition;
import java.nio.file.Path;
import java.util.List;

/** A series' two passes over its frames. Each leaves its results in the folder, and returns the frame's name. */
final class Stages {
    private Stages() {}

    private static SeriesFolder folder(String root, Workbench bench) {
        return new SeriesFolder(Path.of(root), bench.job().format().suffix());
    }

    /** Writes a frame's difference, findings and record. */
    record Subtracting(String root) implements Stage<Roster.Entry, String> {
        @Override
        public String name() {
            return "subtracting";
        }

        @Override
        public String apply(Roster.Entry frame, Workbench bench, Execution execution) {
            new FrameStep(bench.job(), bench.reference(), folder(root, bench)).run(frame, execution);
            return frame.name();
        }
    }

    /** Writes a frame's fluxes at these positions. */
    record Measuring(String root, List<PixelPosition> positions) implements Stage<String, String> {
        @Override
        public String name() {
            return "measuring";
        }

        @Override
        public String apply(String frame, Workbench bench, Execution execution) {
            new FluxFiles(folder(root, bench), List.of(), positions)
                    .measure(frame, bench.job().format(), bench.reference(), execution);
            return frame;
        }
    }
}
