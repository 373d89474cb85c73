package dia.pipeline.store;

import dia.core.run.Execution;
import java.util.List;

/** The frames of a series and what has come of them, for one run. For one thread. */
public interface SeriesStore {
    /**
     * @param frames those that have been subtracted, in this run or an earlier one
     * @param failed those that have no results
     */
    record Contents(List<StoredFrame> frames, List<FrameSummary> failed, List<String> warnings) {}

    /** The frames that have no results yet, or none that can be trusted. */
    List<PendingFrame> pending(Execution execution);

    /** @param outcomes one for each of the {@link #pending} frames, in their order */
    Contents contents(List<FrameSummary> outcomes);

    /** Notes that these frames gave no {@link StoredFrame#difference}, so that {@link #pending} examines them afresh. */
    void distrust(List<StoredFrame> frames);
}
