package dia.pipeline.pair;

import dia.api.io.Frame;
import dia.core.run.Execution;

/** One preset's way of subtracting one reference. Safe to call from several threads at once. */
@FunctionalInterface
public interface Procedure {
    /**
     * Subtracts the reference from a target.
     *
     * @throws dia.api.DataException if the frames cannot be used
     * @throws dia.api.ConfigurationException if a key or a plug-in is at fault
     */
    PairResult subtract(Frame target, Execution execution);
}
