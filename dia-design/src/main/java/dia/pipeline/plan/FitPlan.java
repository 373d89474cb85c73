package dia.pipeline.plan;

import dia.api.selection.SceneStar;
import dia.core.FitSettings;
import dia.core.model.Degrees;
import dia.core.wiring.PartChoice;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Everything about a fit that is open until the frames have been seen. Parts are named, so that the configuration which a run
 * records can repeat it. Immutable.
 *
 * <pre>{@code
 * FitPlan.of(Direction.PLAIN, new Degrees(0, 1, 1)).withBasis(PartChoice.of("delta"));
 * }</pre>
 */
public final class FitPlan {
    /** The values, which are changed only on a copy that no plan holds yet. */
    private static final class Values {
        Direction direction;
        Degrees degrees;
        Optional<PartChoice> basis = Optional.empty();
        Optional<PartChoice> selector = Optional.empty();
        Optional<PartChoice> variation = Optional.empty();
        SourceWeights weights = SourceWeights.NONE;
        List<SceneStar> stars = List.of();
        double smoothness;
        OptionalDouble clip = OptionalDouble.empty();
        double modelError;
        boolean errorsInVariables;
        List<String> choices = List.of();
        List<String> warnings = List.of();

        Values(Direction direction, Degrees degrees) {
            this.direction = direction;
            this.degrees = degrees;
        }
    }

    private final Values values;

    private FitPlan(Values values) {
        this.values = values;
    }

    /** A plan with the configuration's basis and selector, no penalty and no error of the model. */
    public static FitPlan of(Direction direction, Degrees degrees) {
        return new FitPlan(new Values(direction, degrees));
    }

    private FitPlan with(Consumer<Values> change) {
        Values copy = new Values(values.direction, values.degrees);
        copy.basis = values.basis;
        copy.selector = values.selector;
        copy.variation = values.variation;
        copy.weights = values.weights;
        copy.stars = values.stars;
        copy.smoothness = values.smoothness;
        copy.clip = values.clip;
        copy.modelError = values.modelError;
        copy.errorsInVariables = values.errorsInVariables;
        copy.choices = values.choices;
        copy.warnings = values.warnings;
        change.accept(copy);
        return new FitPlan(copy);
    }

    public Direction direction() {
        return values.direction;
    }

    public FitPlan withDirection(Direction direction) {
        return with(copy -> copy.direction = direction);
    }

    public Degrees degrees() {
        return values.degrees;
    }

    public FitPlan withDegrees(Degrees degrees) {
        return with(copy -> copy.degrees = degrees);
    }

    /** Empty for the configuration's own. */
    public Optional<PartChoice> basis() {
        return values.basis;
    }

    public FitPlan withBasis(PartChoice basis) {
        return with(copy -> copy.basis = Optional.of(basis));
    }

    /** Empty for the configuration's own. */
    public Optional<PartChoice> selector() {
        return values.selector;
    }

    public FitPlan withSelector(PartChoice selector) {
        return with(copy -> copy.selector = Optional.of(selector));
    }

    /** Empty for the configuration's own. The {@link #degrees} hold wherever it has no splines. */
    public Optional<PartChoice> variation() {
        return values.variation;
    }

    public FitPlan withVariation(PartChoice variation) {
        return with(copy -> copy.variation = Optional.of(variation));
    }

    public SourceWeights weights() {
        return values.weights;
    }

    public FitPlan withWeights(SourceWeights weights) {
        return with(copy -> copy.weights = weights);
    }

    /** The sources that look constant, brightest first: a selector sees them, and the result is judged on them. Without any, the framework lists them itself. */
    public List<SceneStar> stars() {
        return values.stars;
    }

    public FitPlan withStars(List<SceneStar> stars) {
        return with(copy -> copy.stars = List.copyOf(stars));
    }

    /** As in {@link FitSettings#withSmoothness}. */
    public double smoothness() {
        return values.smoothness;
    }

    public FitPlan withSmoothness(double smoothness) {
        return with(copy -> copy.smoothness = smoothness);
    }

    /** In standard deviations; empty for the configuration's own. */
    public OptionalDouble clip() {
        return values.clip;
    }

    public FitPlan withClip(double clip) {
        return with(copy -> copy.clip = OptionalDouble.of(clip));
    }

    /** The share of a star's light in a pixel by which the model is expected to be wrong. */
    public double modelError() {
        return values.modelError;
    }

    public FitPlan withModelError(double modelError) {
        return with(copy -> copy.modelError = modelError);
    }

    /** As in {@link FitSettings#withErrorsInVariables}. */
    public boolean allowsForErrorsInVariables() {
        return values.errorsInVariables;
    }

    public FitPlan withErrorsInVariables(boolean allowed) {
        return with(copy -> copy.errorsInVariables = allowed);
    }

    /** What was chosen and why, each to follow the word "Chose". */
    public List<String> choices() {
        return values.choices;
    }

    public FitPlan withChoice(String choice) {
        return with(copy -> copy.choices =
                Stream.concat(copy.choices.stream(), Stream.of(choice)).toList());
    }

    public List<String> warnings() {
        return values.warnings;
    }

    public FitPlan withWarning(String warning) {
        return with(copy -> copy.warnings =
                Stream.concat(copy.warnings.stream(), Stream.of(warning)).toList());
    }
}
