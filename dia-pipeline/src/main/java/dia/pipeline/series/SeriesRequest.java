package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.api.plugin.Options;
import dia.pipeline.configuration.JobKeys;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The inputs and the folder of one run of a {@link SeriesJob}. Immutable. */
public final class SeriesRequest {
    final List<ImageLocation> frames;
    final Path folder;
    final Optional<ImageLocation> reference;
    final Optional<ImageLocation> anchor;
    final Optional<Path> sources;
    final Optional<Path> base;
    final List<String> drop;

    private SeriesRequest(
            List<ImageLocation> frames,
            Path folder,
            Optional<ImageLocation> reference,
            Optional<ImageLocation> anchor,
            Optional<Path> sources,
            Optional<Path> base,
            List<String> drop) {
        this.frames = List.copyOf(frames);
        this.folder = folder;
        this.reference = reference;
        this.anchor = anchor;
        this.sources = sources;
        this.base = base;
        this.drop = List.copyOf(drop);
    }

    /** @param frames files, or patterns as in a shell */
    public static SeriesRequest of(List<ImageLocation> frames, Path folder) {
        return new SeriesRequest(
                frames, folder, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), List.of());
    }

    /** The request in a job's {@link JobKeys#SERIES} section. */
    public static SeriesRequest of(Options job) {
        return new SeriesRequest(
                job.get(JobKeys.FRAMES),
                job.get(JobKeys.FOLDER),
                job.find(JobKeys.GIVEN_REFERENCE),
                job.find(JobKeys.ANCHOR),
                job.find(JobKeys.SOURCES),
                Optional.empty(),
                List.of());
    }

    SeriesRequest withFrames(List<ImageLocation> others) {
        return new SeriesRequest(others, folder, reference, anchor, sources, base, drop);
    }

    /** Uses this image as it is, and builds no reference. */
    public SeriesRequest withReference(ImageLocation image) {
        return new SeriesRequest(frames, folder, Optional.of(image), anchor, sources, base, drop);
    }

    /** Builds the reference on this frame's pixel grid and flux scale, and not on the best frame's. */
    public SeriesRequest withAnchor(ImageLocation frame) {
        return new SeriesRequest(frames, folder, reference, Optional.of(frame), sources, base, drop);
    }

    /** Also measures the sources in this list. */
    public SeriesRequest withSources(Path list) {
        return new SeriesRequest(frames, folder, reference, anchor, Optional.of(list), base, drop);
    }

    /** Has the outputs name the inputs under this folder, such as a job file's, by their paths from it. */
    public SeriesRequest relativeTo(Path project) {
        return new SeriesRequest(frames, folder, reference, anchor, sources, Optional.of(project), drop);
    }

    /**
     * Deletes these frames' results from the folder's series, and leaves the frames out of this run.
     *
     * @param names each an {@link Epoch#file}, or the name of a difference without its ending
     */
    public SeriesRequest dropping(List<String> names) {
        return new SeriesRequest(frames, folder, reference, anchor, sources, base, names);
    }
}
