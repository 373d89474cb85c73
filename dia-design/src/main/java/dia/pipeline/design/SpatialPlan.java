package dia.pipeline.design;

import dia.api.Grid;
import dia.api.plugin.ValueType;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.api.variation.SplineSpace;
import dia.core.model.Degrees;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.core.variation.EvenSplines;
import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.design.ModelSearch.Model;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** How a search's model varies across the frame, with the background added, as a plan and in words. Immutable. */
final class SpatialPlan {
    private final Grid grid;
    private final Degrees degrees;
    private final SpatialVariation variation;
    private final FitPlan plan;
    private final List<String> choices = new ArrayList<>();

    SpatialPlan(Arrangement frames, Search search, DesignRequest given, Execution execution) {
        grid = frames.grid();
        Model model = search.outcome.model();
        SpatialVariation kernel = search.splines.or(given::variation).orElse(SpatialVariation.POLYNOMIAL);
        boolean scaleIsSpline = kernel.splines(Quantity.SCALE, grid).isPresent();
        // The first function alone has flux, so its coefficient is the scale.
        double scale = Robust.median(search.outcome.predictions().stream()
                .mapToDouble(star -> star.coefficients()[0])
                .toArray());
        int least = scaleIsSpline ? 0 : model.scale();
        int background = given.backgroundDegree()
                .orElseGet(() -> Double.isFinite(scale)
                        ? BackgroundDegree.choose(frames, search.source.usable(), scale, least)
                        : Math.max(1, least));
        degrees = new Degrees(model.scale(), model.shape(), background);
        FitPlan polynomial = FitPlan.of(frames.direction(), degrees).withSmoothness(model.smoothness());
        if (given.variation().isEmpty() && kernel instanceof EvenSplines found) {
            EvenSplines all = given.allowsSplines(Quantity.BACKGROUND)
                    ? BackgroundSplines.choose(frames, search, background, given.requiresSplines(), execution)
                            .addTo(found, Quantity.BACKGROUND, grid)
                    : found;
            variation = all;
            plan = polynomial.withVariation(new PartChoice(EvenSplines.NAME, all.options()));
            choices.add("splines" + cells()
                    + (given.requiresSplines() ? "" : ", as no polynomial predicts held-out stars as well"));
        } else {
            variation = kernel;
            plan = polynomial;
        }
        if (given.scaleDegree().isEmpty() && !scaleIsSpline && !given.requiresSplines()) {
            choices.add(
                    model.scale() == 0
                            ? "one photometric scale for the whole frame, as the stars show no variation"
                            : "a photometric scale of degree " + model.scale() + ", as the stars show that it varies");
        }
        if (model.smoothness() != given.smoothness().orElse(0)) {
            choices.add("a smoothness of " + model.smoothness() + ", as the stars are few");
        }
    }

    private String cells() {
        return Arrays.stream(Quantity.values())
                .flatMap(quantity -> variation.splines(quantity, grid).stream()
                        .map(space -> " of " + (space.across().interior().length + 1) + " by "
                                + (space.up().interior().length + 1) + " cells for the " + ValueType.nameOf(quantity)))
                .collect(Collectors.joining(" and"));
    }

    FitPlan plan() {
        return plan;
    }

    List<String> choices() {
        return choices;
    }

    /** How many coefficients a quantity has across the frame. */
    int terms(Quantity quantity) {
        return variation
                .splines(quantity, grid)
                .map(SplineSpace::size)
                .orElse(Term.count(
                        switch (quantity) {
                            case SCALE -> degrees.scale();
                            case SHAPE -> degrees.shape();
                            case BACKGROUND -> degrees.background();
                        }));
    }
}
