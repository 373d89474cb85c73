package dia.pipeline.measuring;

import dia.core.run.Execution;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.fakes.FakeSources;
import dia.pipeline.fakes.Outcome;
import dia.pipeline.flux.Measurement;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.photometry.DifferencePhotometry;
import dia.pipeline.photometry.ScoreImage;
import java.util.List;
import java.util.stream.IntStream;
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

    /** A source of fakes for the target. */
    public FakeSources fakes(Execution execution) {
        return new FakeSources(
                scored(execution).photometry(),
                measuring.field(pair.target(), execution),
                candidates(execution).candidates().stream()
                        .map(Candidate::position)
                        .toList());
    }

    /** What became of fakes that the target holds. */
    public List<Outcome> outcomes(List<FakeSources.Fake> fakes, Execution execution) {
        DifferencePhotometry photometry = scored(execution).photometry();
        List<Candidate> found = candidates(execution).candidates();
        List<Measurement> fluxes = photometry.measure(
                measuring.photometry(),
                fakes.stream().map(FakeSources.Fake::position).toList(),
                execution);
        return IntStream.range(0, fakes.size())
                .mapToObj(k -> Outcome.of(fakes.get(k), fluxes.get(k), found, photometry.fwhm()))
                .toList();
    }

    public PairCandidates candidates(Execution execution) {
        return PairCandidates.of(pair, scored(execution), measuring, execution);
    }
}
