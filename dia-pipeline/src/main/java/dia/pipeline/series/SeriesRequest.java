package dia.pipeline.series;

import dia.api.ImageLocation;
import dia.api.plugin.Options;
import dia.pipeline.configuration.JobKeys;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The inputs and the folder of one run of a {@link SeriesJob}. Immutable. */
public final class SeriesRequest {
    /** A request while it is being changed. */
    private static final class Fields {
        List<ImageLocation> frames = List.of();
        List<ImageLocation> references = List.of();
        Optional<ImageLocation> anchor = Optional.empty();
        Optional<Path> sources = Optional.empty();
        Optional<Path> catalog = Optional.empty();
        Optional<Path> base = Optional.empty();
        List<String> drop = List.of();
        boolean allStars;
        boolean mosaic;
    }

    final Path folder;
    final List<ImageLocation> frames;
    final List<ImageLocation> references;
    final Optional<ImageLocation> anchor;
    final Optional<Path> sources;
    final Optional<Path> catalog;
    final Optional<Path> base;
    final List<String> drop;
    final boolean allStars;
    final boolean mosaic;

    private SeriesRequest(Path folder, Fields fields) {
        this.folder = folder;
        frames = List.copyOf(fields.frames);
        references = List.copyOf(fields.references);
        anchor = fields.anchor;
        sources = fields.sources;
        catalog = fields.catalog;
        base = fields.base;
        drop = List.copyOf(fields.drop);
        allStars = fields.allStars;
        mosaic = fields.mosaic;
    }

    private SeriesRequest with(Consumer<Fields> change) {
        Fields fields = new Fields();
        fields.frames = frames;
        fields.references = references;
        fields.anchor = anchor;
        fields.sources = sources;
        fields.catalog = catalog;
        fields.base = base;
        fields.drop = drop;
        fields.allStars = allStars;
        fields.mosaic = mosaic;
        change.accept(fields);
        return new SeriesRequest(folder, fields);
    }

    /** @param frames files, or patterns as in a shell */
    public static SeriesRequest of(List<ImageLocation> frames, Path folder) {
        return new SeriesRequest(folder, new Fields()).withFrames(frames);
    }

    /** The request in a job's {@link JobKeys#SERIES} section. */
    public static SeriesRequest of(Options job) {
        return of(job.get(JobKeys.FRAMES), job.get(JobKeys.FOLDER)).with(fields -> {
            fields.references = JobKeys.givenReferences(job);
            fields.anchor = job.find(JobKeys.ANCHOR);
            fields.sources = job.find(JobKeys.SOURCES);
            fields.catalog = job.find(JobKeys.CATALOG);
            fields.allStars = job.get(JobKeys.ALL_STARS);
            fields.mosaic = job.get(JobKeys.MOSAIC);
        });
    }

    SeriesRequest withFrames(List<ImageLocation> others) {
        return with(fields -> fields.frames = others);
    }

    /** Uses this image as it is, and builds no reference. */
    public SeriesRequest withReference(ImageLocation image) {
        return withReferences(List.of(image));
    }

    /** Uses these images as they are, each for the filter that its header names. The first defines the series' grid. */
    public SeriesRequest withReferences(List<ImageLocation> images) {
        return with(fields -> fields.references = images);
    }

    /** Builds the reference on this frame's pixel grid and flux scale, and not on the best frame's. */
    public SeriesRequest withAnchor(ImageLocation frame) {
        return with(fields -> fields.anchor = Optional.of(frame));
    }

    /** Also measures the sources in this list. */
    public SeriesRequest withSources(Path list) {
        return with(fields -> fields.sources = Optional.of(list));
    }

    /** Takes each filter's zero point from the stars in this file, and the WCS if the reference has none that fits them. */
    public SeriesRequest withCatalog(Path stars) {
        return with(fields -> fields.catalog = Optional.of(stars));
    }

    /** Also measures every star of the reference, and searches it for a period. */
    public SeriesRequest withAllStars() {
        return with(fields -> fields.allStars = true);
    }

    /** Takes every image of each file as a chip, and pairs it with the reference by its WCS. */
    public SeriesRequest asMosaic() {
        return with(fields -> fields.mosaic = true);
    }

    /** Has the outputs name the inputs under this folder, such as a job file's, by their paths from it. */
    public SeriesRequest relativeTo(Path project) {
        return with(fields -> fields.base = Optional.of(project));
    }

    /**
     * Deletes these frames' results from the folder's series, and leaves the frames out of this run.
     *
     * @param names each an {@link Epoch#file}, or the name of a difference without its ending
     */
    public SeriesRequest dropping(List<String> names) {
        return with(fields -> fields.drop = names);
    }
}
