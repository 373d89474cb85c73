package dia.pipeline.measuring;

import dia.core.run.Execution;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.photometry.ScoreImage;
import org.jspecify.annotations.Nullable;

/** What can be measured on one pair's difference. Its score is made once, when it is first needed. Safe to share between threads. */
public final class PairSearch {
    private final MatchedPair pair;
    private final Measuring measuring;
    private @Nullable ScoreImage scored;

    public PairSearch(MatchedPair pair, Measuring measuring) {
        this.pair = pair;
        this.measuring = measuring;
    }

    public synchronized ScoreImage scored(Execution execution) {
        if (scored == null) {
            scored = measuring.score(pair, execution);
        }
        return scored;
    }

    public PairCandidates candidates(Execution execution) {
        return PairCandidates.of(pair, scored(execution), measuring, execution);
    }
}
