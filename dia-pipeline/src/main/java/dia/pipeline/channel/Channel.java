package dia.pipeline.channel;

import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.store.ChannelKey;
import dia.pipeline.store.SeriesStore;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** The frames of a series that share a reference: those of one filter, or of one chip in one filter. */
public final class Channel {
    /**
     * Where its reference comes from.
     *
     * @param file in the series' folder
     * @param anchor that of a stack
     */
    public record Origin(Optional<Path> file, Optional<ImageLocation> anchor) {}

    private final ChannelKey key;
    private final SeriesStore store;
    private final GridMap map;
    private final Function<Execution, SharedInputs> inputs;
    private final Origin origin;

    public Channel(
            ChannelKey key, SeriesStore store, GridMap map, Function<Execution, SharedInputs> inputs, Origin origin) {
        this.key = key;
        this.store = store;
        this.map = map;
        this.inputs = inputs;
        this.origin = origin;
    }

    public ChannelKey key() {
        return key;
    }

    public SeriesStore store() {
        return store;
    }

    public GridMap map() {
        return map;
    }

    /** With its reference. A chip's is read and inspected anew unless it was the last that was asked for, so go through the channels in turn. */
    public SharedInputs inputs(Execution execution) {
        return inputs.apply(execution.silent());
    }

    public SharedInputs inputs() {
        return inputs(Execution.sequential());
    }

    public Origin origin() {
        return origin;
    }
}
