package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.io.Frame;
import dia.pipeline.table.ListedSource;
import dia.pipeline.table.SourceList;
import dia.pipeline.wcs.PixelPosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The frames of a series that runs in memory, each with a name of its own. Immutable. */
public final class SeriesFrames {
    final List<Frame> frames;
    final List<Frame> references;
    final Optional<Frame> anchor;
    final List<SourceList.Placed> sources;
    final Optional<Path> catalog;
    final boolean allStars;

    private SeriesFrames(
            List<Frame> frames,
            List<Frame> references,
            Optional<Frame> anchor,
            List<SourceList.Placed> sources,
            Optional<Path> catalog,
            boolean allStars) {
        this.frames = List.copyOf(frames);
        this.references = List.copyOf(references);
        this.catalog = catalog;
        this.allStars = allStars;
        this.anchor = anchor;
        this.sources = List.copyOf(sources);
    }

    public static SeriesFrames of(List<Frame> frames) {
        return new SeriesFrames(frames, List.of(), Optional.empty(), List.of(), Optional.empty(), false);
    }

    /** Uses this image as it is, in place of a reference that is built on an anchor. */
    public SeriesFrames withReference(Frame image) {
        return withReferences(List.of(image));
    }

    /** As {@link SeriesRequest#withReferences}. */
    public SeriesFrames withReferences(List<Frame> images) {
        return new SeriesFrames(frames, images, Optional.empty(), sources, catalog, allStars);
    }

    /** As {@link SeriesRequest#withCatalog}. */
    public SeriesFrames withCatalog(Path stars) {
        return new SeriesFrames(frames, references, anchor, sources, Optional.of(stars), allStars);
    }

    /** As {@link SeriesRequest#withAllStars}. */
    public SeriesFrames withAllStars() {
        return new SeriesFrames(frames, references, anchor, sources, catalog, true);
    }

    /** Builds the reference on this frame's pixel grid and flux scale, and not on the best frame's. */
    public SeriesFrames withAnchor(Frame frame) {
        return new SeriesFrames(frames, List.of(), Optional.of(frame), sources, catalog, allStars);
    }

    /**
     * Also measures a source.
     *
     * @param position on the reference or the anchor, from 0
     * @throws ConfigurationException if another has this id
     */
    public SeriesFrames withSource(String id, PixelPosition position) {
        if (sources.stream().anyMatch(placed -> placed.source().id().equals(id))) {
            throw new ConfigurationException("two sources have the id \"" + id + "\"; give each its own");
        }
        List<SourceList.Placed> more = new ArrayList<>(sources);
        more.add(new SourceList.Placed(
                new ListedSource(id, more.size() + 1L, Optional.of(position), Optional.empty()),
                Optional.of(position)));
        return new SeriesFrames(frames, references, anchor, more, catalog, allStars);
    }
}
