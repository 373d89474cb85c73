package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.io.Frame;
import dia.pipeline.table.ListedSource;
import dia.pipeline.table.SourceList;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The frames of a series that runs in memory, each with a name of its own. Immutable. */
public final class SeriesFrames {
    final List<Frame> frames;
    final Optional<Frame> reference;
    final Optional<Frame> anchor;
    final List<SourceList.Placed> sources;

    private SeriesFrames(
            List<Frame> frames, Optional<Frame> reference, Optional<Frame> anchor, List<SourceList.Placed> sources) {
        this.frames = List.copyOf(frames);
        this.reference = reference;
        this.anchor = anchor;
        this.sources = List.copyOf(sources);
    }

    public static SeriesFrames of(List<Frame> frames) {
        return new SeriesFrames(frames, Optional.empty(), Optional.empty(), List.of());
    }

    /** Uses this image as it is, in place of a reference that is built on an anchor. */
    public SeriesFrames withReference(Frame image) {
        return new SeriesFrames(frames, Optional.of(image), Optional.empty(), sources);
    }

    /** Builds the reference on this frame's pixel grid and flux scale, and not on the best frame's. */
    public SeriesFrames withAnchor(Frame frame) {
        return new SeriesFrames(frames, Optional.empty(), Optional.of(frame), sources);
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
        return new SeriesFrames(frames, reference, anchor, more);
    }
}
