package dia.pipeline.design;

import dia.api.variation.Quantity;
import dia.core.equations.CrossValidation;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.SplineValidation;
import dia.core.run.Execution;
import dia.core.variation.EvenSplines;
import dia.pipeline.arrangement.Arrangement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Chooses splines for the background if they predict the level under each held-out star better than a polynomial does. A star's
 * level is a patch of one image, whose χ² is the star's own plus what the level's error adds.
 */
final class BackgroundSplines {
    private BackgroundSplines() {}

    /**
     * @param degree of the polynomial to beat
     * @param asked whether a spline is wanted in any case
     */
    static Grain choose(Arrangement frames, Search search, int degree, boolean asked, Execution execution) {
        double[] weights = search.stars.stream()
                .mapToDouble(star -> star.weight() == 1 ? 1 : 0)
                .toArray();
        SplineValidation validation = new SplineValidation(
                search.source,
                search.stars.stream()
                        .map(star -> level(star.prediction(), frames))
                        .toList(),
                weights);
        Map<Grain, Optional<List<Prediction>>> tried = new HashMap<>();
        Function<Grain, Optional<List<Prediction>>> heldOut = grain -> tried.computeIfAbsent(
                grain,
                untried -> validation.heldOut(
                        new CrossValidation.Trial(1, degree, 0, 0),
                        grain.addTo(EvenSplines.none(), Quantity.SCALE, frames.grid()),
                        execution));
        GrainSearch grains = new GrainSearch(search.source.usable(), weights);
        Grain smooth = grains.smoothed(grains.first(degree), heldOut);
        return asked
                        || grains.gains(
                                heldOut.apply(smooth), heldOut.apply(Grain.polynomial(degree)), ModelSearch.WORTH_WHILE)
                ? grains.knotted(smooth, heldOut)
                : Grain.polynomial(degree);
    }

    private static Patch level(Prediction star, Arrangement frames) {
        Patch patch = star.patch();
        double weight = patch.pixels()
                / frames.wide().skyVariance(patch.centre().x(), patch.centre().y());
        double level = star.background();
        double[] sums = {star.chiSquared() + weight * level * level, weight * level, weight};
        return new Patch(patch.centre(), patch.pixels(), sums, new double[2], 0);
    }
}
