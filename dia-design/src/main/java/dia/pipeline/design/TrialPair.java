package dia.pipeline.design;

import dia.core.equations.Patch;
import dia.core.equations.Patches;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.CommonStars;
import dia.pipeline.arrangement.Widths;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.Direction;
import java.util.List;

/**
 * A pair arranged for one direction, with the sources that its frames share.
 *
 * @param radius of the first kernel to be tried
 */
record TrialPair(Arrangement frames, Widths widths, CommonStars stars, int radius) {

    static TrialPair of(DesignRequest request, Direction direction, Execution execution) {
        Widths widths = Widths.of(request.pair(), direction);
        int radius = request.radius()
                .orElse(widths.kernelRadius(request.pair().target().grid()));
        Arrangement frames = new Arrangement(request, direction, radius, execution);
        return new TrialPair(frames, widths, new CommonStars(frames, widths), radius);
    }

    /** The patches of those sources that have a star's worth of pixels to themselves. */
    List<Patch> measure(Patches source, List<Centre> centres, int disc, Execution execution) {
        return source.measure(centres, disc, frames.noise(Influence.TRUST), execution).stream()
                .filter(patch -> patch.pixels() > 2 * widths.fwhm() * widths.fwhm())
                .toList();
    }
}
