package dia.pipeline.search;

import dia.api.Image;
import dia.pipeline.candidates.ScoredDifference;
import dia.pipeline.flux.CalibratedDifference;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.photometry.DifferencePhotometry;
import dia.pipeline.photometry.ScoreImage;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;

/** A pair's scored difference, as the detection stage sees it. */
public final class SearchedDifference implements ScoredDifference {
    private final DifferencePhotometry photometry;
    private final Image score;
    private final MatchedPair pair;

    public SearchedDifference(MatchedPair pair, ScoreImage scored) {
        this.pair = pair;
        photometry = scored.photometry();
        score = scored.score();
    }

    @Override
    public Image score() {
        return score;
    }

    @Override
    public CalibratedDifference difference() {
        return photometry;
    }

    @Override
    public PixelPosition centre(PixelPosition start) {
        return photometry.centre(start);
    }

    @Override
    public MatchedPair pair() {
        return pair;
    }

    @Override
    public List<PixelPosition> variableStars() {
        return photometry.response().variables();
    }

    @Override
    public Optional<PixelPosition> brightStarNear(PixelPosition position) {
        return photometry.response().comparisonStarNear(position);
    }
}
