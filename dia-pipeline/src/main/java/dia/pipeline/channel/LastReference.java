package dia.pipeline.channel;

import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.project.ProjectPaths;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Holds one chip's reference at a time, so that memory does not grow with the chips. Safe to share between threads. */
final class LastReference {
    private record Held(Path file, SharedInputs inputs) {}

    private final ProjectPaths paths;
    private @Nullable Held held;

    LastReference(ProjectPaths paths) {

        this.paths = paths;
    }

    synchronized SharedInputs of(Path file, Supplier<SharedInputs> withoutReference, Execution execution) {
        if (held == null || !held.file().equals(file)) {
            held = null;
            SharedInputs stages = withoutReference.get();
            ImageLocation image = ImageLocation.of(file);
            held = new Held(
                    file,
                    stages.withReference(
                            ProjectPaths.read(
                                    image, paths.label(image), stages.job().format()),
                            execution));
        }
        return held.inputs();
    }
}
