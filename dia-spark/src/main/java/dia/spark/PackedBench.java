package dia.spark;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.pipeline.configuration.Keys;
import dia.pipeline.frames.Workbench;
import dia.pipeline.pair.PairJob;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The settings and the reference, as they are broadcast. An executor unpacks its copy once, for all of its tasks. */
final class PackedBench implements Serializable {
    private static final long serialVersionUID = 1L;

    private record Reference(ImageLocation location, PackedFrame frame) implements Serializable {}

    private final String settings;
    private final String folder;
    private final int width;
    private final int height;
    private final @Nullable Reference reference;
    private transient @Nullable Workbench unpacked;

    PackedBench(Workbench bench, Path folder) {
        this.folder = folder.toString();
        settings = bench.job().configuration().givenAsJson();
        width = bench.grid().width();
        height = bench.grid().height();
        reference = bench.location()
                .map(location -> new Reference(
                        location, PackedFrame.of(bench.job().format().read(location))))
                .orElse(null);
    }

    synchronized Workbench unpacked(Execution execution) {
        if (unpacked == null) {
            // Otherwise a missing mount would be held against the frames.
            if (!Files.isDirectory(Path.of(folder))) {
                throw new ConfigurationException("an executor cannot see " + folder
                        + "; the frames and the results must have the same paths on every machine");
            }
            // A task's context class loader has the jars that were given to spark-submit.
            ConfigurationReader reader = ConfigurationReader.of(Keys.vocabulary(Plugins.installed()));
            PairJob job = PairJob.of(reader.text(settings, "the driver's settings", Path.of(folder))
                    .read());
            unpacked = reference == null
                    ? Workbench.of(job, new Grid(width, height))
                    : Workbench.of(
                            job,
                            reference.location(),
                            job.inspectReference(reference.frame().unpacked(), execution),
                            execution);
        }
        return unpacked;
    }
}
