package dia.pipeline.design;

import dia.core.run.Execution;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.CommonStars;
import dia.pipeline.arrangement.Widths;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.Direction;
import java.util.function.UnaryOperator;

/**
 * A pair arranged for one direction and one kernel's radius, with the sources that its frames share.
 */
record TrialPair(Arrangement frames, Widths widths, CommonStars stars, int radius) {
    /** @param amended adds what has been learnt of the stars' shapes */
    static TrialPair of(
            DesignRequest request, Direction direction, UnaryOperator<Widths> amended, Execution execution) {
        Widths widths = amended.apply(Widths.of(request.pair(), direction));
        int radius = request.radius()
                .orElse(widths.kernelRadius(request.pair().target().grid()));
        Arrangement frames = new Arrangement(request, direction, radius, execution);
        return new TrialPair(frames, widths, new CommonStars(frames, widths), radius);
    }
}
