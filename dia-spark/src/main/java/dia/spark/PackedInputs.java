package dia.spark;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.core.run.Execution;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.pipeline.configuration.Keys;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.SharedInputs;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings and the reference, as they are broadcast. An executor unpacks its copy once, for all of its tasks. */
final class PackedInputs implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String settings;
    private final String folder;
    private final Calibrating.Located[] calibration;
    private final int width;
    private final int height;
    private final @Nullable PackedFrame reference;
    private transient @Nullable SharedInputs unpacked;

    PackedInputs(SharedInputs shared, Path folder) {
        this.folder = folder.toString();
        settings = shared.job().configuration().givenAsJson();
        calibration = shared.calibrationFrames().stream()
                .map(one -> new Calibrating.Located(one.kind(), one.location().absolute(), one.isNamed()))
                .toArray(Calibrating.Located[]::new);
        width = shared.grid().width();
        height = shared.grid().height();
        reference = shared.referenceFrame().map(PackedFrame::of).orElse(null);
    }

    synchronized SharedInputs unpacked(Execution execution) {
        if (unpacked == null) {
            // Otherwise a missing mount would be held against the frames.
            if (!Files.isDirectory(Path.of(folder))) {
                throw new ConfigurationException("an executor cannot see " + folder
                        + "; the frames and the results must have the same paths on every machine");
            }
            // A task's context class loader has the jars that were given to spark-submit.
            ConfigurationReader reader = ConfigurationReader.of(Keys.vocabulary(Plugins.installed()));
            SharedInputs stages = SharedInputs.of(reader.text(settings, "the driver's settings", Path.of(folder))
                            .read())
                    .withCalibration(List.of(calibration));
            unpacked = reference == null
                    ? stages.withGrid(new Grid(width, height))
                    : stages.withReference(reference.unpacked(), execution);
        }
        return unpacked;
    }
}
