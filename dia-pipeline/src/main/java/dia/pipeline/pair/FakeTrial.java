package dia.pipeline.pair;

import dia.api.DataException;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.fakes.FakeSources;
import dia.pipeline.fakes.Outcome;
import dia.pipeline.measuring.PairSearch;
import java.util.ArrayList;
import java.util.List;

/** Repeats a whole run on copies of its target that hold fake sources. */
final class FakeTrial {
    /** The run, with the same reference. */
    private final Procedure procedure;

    private final Frame target;

    FakeTrial(Procedure procedure, Frame target) {
        this.procedure = procedure;
        this.target = target;
    }

    /** Returns the run's own result, as it was, with the recovery of so many fakes; or of as many as could be tried, and a warning. */
    PairResult addedTo(PairResult real, int count, Execution execution) {
        PairSearch search = real.searcher();
        Execution quiet = execution.silent();
        List<Outcome> outcomes = new ArrayList<>();
        try {
            FakeSources sources = search.fakes(quiet);
            while (outcomes.size() < count) {
                execution.report("injecting fakes", outcomes.size(), count);
                List<FakeSources.Fake> batch = sources.nextBatch(count - outcomes.size());
                outcomes.addAll(procedure
                        .subtract(sources.addedTo(target, batch), quiet)
                        .searcher()
                        .outcomes(batch, quiet));
            }
            return real.with(new FakeRecovery(outcomes));
        } catch (DataException failure) {
            return (outcomes.isEmpty() ? real : real.with(new FakeRecovery(outcomes)))
                    .withWarning("only " + outcomes.size() + " of the " + count
                            + " fakes were tried, which leaves the real difference as it is: " + failure.getMessage());
        }
    }
}
