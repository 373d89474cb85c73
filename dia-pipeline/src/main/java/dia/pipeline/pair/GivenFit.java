package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.basis.KernelPixel;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.selection.PixelSelector;
import dia.api.solver.Solver;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.core.model.Degrees;
import dia.core.selection.Stars.Centre;
import dia.core.variation.EvenSplines;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartChoice;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.arrangement.PlacedFrame;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.StageKeys;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.Direction;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.plan.SourceWeights;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** What a configuration, and the objects that a program has bound, settle of one pair's fit. */
final class GivenFit implements DesignRequest {
    private static final String RADIUS = "radius";
    private static final int USUAL_AVOID_RADIUS = 15;

    private final Configuration given;
    private final Wiring wiring;
    private final AlignedPair pair;
    private final Optional<NoiseModel> noise;
    private final Optional<BasisSet> basis;

    GivenFit(Configuration given, Wiring wiring, AlignedPair pair, Optional<NoiseModel> noise) {
        this.given = given;
        this.wiring = wiring;
        this.pair = pair;
        this.noise = noise;
        basis = wiring.isBound(PartKind.BASIS) || hasBasis(given) ? Optional.of(wiring.basis(given)) : Optional.empty();
    }

    /** A radius alone keeps the basis open. Any other option without a type can only mean the default type. */
    static boolean hasBasis(Configuration given) {
        Options section = given.section(PartKind.BASIS);
        return given.hasType(PartKind.BASIS)
                || (given.isGiven(PartKind.BASIS)
                        && given.plugin(PartKind.BASIS).options().stream()
                                .anyMatch(option -> section.isGiven(option)
                                        && !option.name().equals(RADIUS)));
    }

    @Override
    public AlignedPair pair() {
        return pair;
    }

    @Override
    public Solver solver() {
        return wiring.solver(given);
    }

    @Override
    public Optional<BasisSet> make(PartChoice choice) {
        return given.vocabulary()
                .plugins()
                .find(PartKind.BASIS, choice.type())
                .map(installed -> part(PartKind.BASIS, choice));
    }

    @Override
    public List<PartChoice> bases(int radius) {
        Option<Integer> key = Option.integer(RADIUS, "", 0, Integer.MAX_VALUE);
        return given.vocabulary().plugins().of(PartKind.BASIS).stream()
                .filter(plugin -> plugin.options().stream()
                        .noneMatch(
                                option -> option.isRequired() && !option.name().equals(RADIUS)))
                .map(plugin -> plugin.option(RADIUS).isPresent()
                        ? PartChoice.of(plugin.name()).with(key, radius)
                        : PartChoice.of(plugin.name()))
                .toList();
    }

    private <T> T part(PartKind<T> kind, PartChoice choice) {
        return wiring.part(kind, choice, given.vocabulary().plugins());
    }

    @Override
    public Optional<NoiseModel> noise() {
        return noise;
    }

    @Override
    public Optional<Boolean> convolvesTarget() {
        return given.values().find(Keys.CONVOLVE).map(frame -> frame == Convolved.TARGET);
    }

    @Override
    public OptionalDouble referenceBlur() {
        return blur(Keys.REFERENCE_BLUR);
    }

    @Override
    public OptionalDouble targetBlur() {
        return blur(Keys.TARGET_BLUR);
    }

    private OptionalDouble blur(Option<Double> key) {
        Options prepare = given.section(Keys.PREPARE);
        return prepare.isGiven(Keys.REFERENCE_BLUR) || prepare.isGiven(Keys.TARGET_BLUR)
                ? OptionalDouble.of(prepare.get(key))
                : OptionalDouble.empty();
    }

    @Override
    public double skyToRemove(Inspection convolved) {
        Options prepare = given.section(Keys.PREPARE);
        return prepare.find(Keys.REMOVE_SKY).orElse(false) && !prepare.isGiven(Keys.REFERENCE_SKY)
                ? convolved.skyLevel()
                : Inputs.preparation(given).referenceSky();
    }

    @Override
    public Optional<BasisSet> basis() {
        return basis;
    }

    @Override
    public OptionalInt radius() {
        return basis
                .or(() -> given.isGiven(PartKind.BASIS) ? Optional.of(wiring.basis(given)) : Optional.empty())
                .stream()
                .mapToInt(GivenFit::radiusOf)
                .findAny();
    }

    static int radiusOf(BasisSet basis) {
        int radius = 0;
        for (BasisFunction function : basis.functions()) {
            for (KernelPixel pixel : function.pixels()) {
                radius = Math.max(radius, Math.max(Math.abs(pixel.r()), Math.abs(pixel.s())));
            }
        }
        return radius;
    }

    @Override
    public OptionalInt scaleDegree() {
        return degree(FitKeys.SCALE);
    }

    @Override
    public OptionalInt shapeDegree() {
        return degree(FitKeys.SHAPE);
    }

    @Override
    public OptionalInt backgroundDegree() {
        return degree(FitKeys.BACKGROUND);
    }

    private OptionalInt degree(Option<Integer> key) {
        Options degrees = given.section(FitKeys.DEGREES);
        return degrees.isGiven(key) ? OptionalInt.of(degrees.get(key)) : OptionalInt.empty();
    }

    @Override
    public Optional<SpatialVariation> variation() {
        return wiring.isBound(PartKind.VARIATION) || (given.isGiven(PartKind.VARIATION) && !requiresSplines())
                ? Optional.of(wiring.part(PartKind.VARIATION, given))
                : Optional.empty();
    }

    @Override
    public boolean requiresSplines() {
        return !wiring.isBound(PartKind.VARIATION)
                && given.hasType(PartKind.VARIATION)
                && given.plugin(PartKind.VARIATION).name().equals(EvenSplines.NAME)
                && given.section(PartKind.VARIATION).equals(Options.none());
    }

    /** Unasked, splines come only with the stars that the design picks for them, and with nothing that needs polynomials. */
    @Override
    public boolean allowsSplines(Quantity quantity) {
        return requiresSplines()
                || (DesignRequest.super.allowsSplines(quantity)
                        && !hasSelector()
                        && smoothness().orElse(0) == 0
                        && !given.section(FitKeys.DEGREES).isGiven(FitKeys.FUNCTIONS)
                        && !given.section(Keys.OUTPUTS).get(Keys.COVARIANCE)
                        && !solver().changesAnswer());
    }

    @Override
    public OptionalDouble smoothness() {
        return number(given.section(FitKeys.FIT), FitKeys.SMOOTHNESS);
    }

    @Override
    public OptionalDouble modelError() {
        return number(given.section(PartKind.NOISE), Keys.MODEL_ERROR);
    }

    private static OptionalDouble number(Options section, Option<Double> key) {
        return section.isGiven(key) ? OptionalDouble.of(section.get(key)) : OptionalDouble.empty();
    }

    @Override
    public boolean hasSelector() {
        return wiring.isBound(PartKind.SELECTOR) || given.isGiven(PartKind.SELECTOR);
    }

    @Override
    public boolean hasWeights() {
        Options design = given.section(StageKeys.DESIGN);
        return design.isGiven(StageKeys.AVOID) || design.isGiven(StageKeys.WEIGHTS) || selectorAvoids(given);
    }

    /** Whether the selector has been given its own list of places to leave out. */
    static boolean selectorAvoids(Configuration given) {
        return given.plugin(PartKind.SELECTOR)
                .option(StageKeys.AVOID.name())
                .filter(given.section(PartKind.SELECTOR)::isGiven)
                .isPresent();
    }

    private SourceWeights weights() {
        Options design = given.section(StageKeys.DESIGN);
        List<SourceWeights.Disc> discs = new ArrayList<>();
        for (List<Integer> position : design.find(StageKeys.AVOID).orElse(List.of())) {
            if (position.size() != 2) {
                throw new ConfigurationException("design.avoid: a position is [x, y], not " + position);
            }
            discs.add(new SourceWeights.Disc(new Centre(position.get(0) - 1, position.get(1) - 1), 0));
        }
        for (List<Double> place : design.find(StageKeys.WEIGHTS).orElse(List.of())) {
            if (place.size() != 3 || place.get(2) < 0 || place.get(2) > 1) {
                throw new ConfigurationException(
                        "design.weights: each is [x, y, weight], with a weight from 0 to 1, not " + place);
            }
            discs.add(new SourceWeights.Disc(
                    new Centre((int) Math.round(place.get(0)) - 1, (int) Math.round(place.get(1)) - 1), place.get(2)));
        }
        return new SourceWeights(discs, design.find(StageKeys.AVOID_RADIUS).orElse(USUAL_AVOID_RADIUS));
    }

    /** The plan with each given value in the place of its own. */
    FitPlan imposedOn(FitPlan plan) {
        Direction own = plan.direction();
        Direction direction = new Direction(
                convolvesTarget().orElse(own.convolvesTarget()),
                referenceBlur().orElse(own.referenceBlur()),
                targetBlur().orElse(own.targetBlur()),
                own.isUndersampled(),
                own.reason());
        Degrees degrees = new Degrees(
                scaleDegree().orElse(plan.degrees().scale()),
                shapeDegree().orElse(plan.degrees().shape()),
                backgroundDegree().orElse(plan.degrees().background()));
        FitPlan imposed = plan.withDirection(direction)
                .withDegrees(degrees)
                .withSmoothness(smoothness().orElse(plan.smoothness()))
                .withModelError(modelError().orElse(plan.modelError()));
        imposed = basis.isPresent() ? imposed.withBasis(given.choice(PartKind.BASIS)) : imposed;
        imposed = hasSelector() ? imposed.withSelector(given.choice(PartKind.SELECTOR)) : imposed;
        imposed = variation().isPresent() ? imposed.withVariation(given.choice(PartKind.VARIATION)) : imposed;
        Options fit = given.section(FitKeys.FIT);
        imposed = fit.isGiven(FitKeys.CLIP)
                ? imposed.withClip(fit.find(FitKeys.CLIP).orElse(Double.POSITIVE_INFINITY))
                : imposed;
        imposed = fit.find(FitKeys.ERRORS_IN_VARIABLES)
                .map(imposed::withErrorsInVariables)
                .orElse(imposed);
        return hasWeights() ? imposed.withWeights(weights()) : imposed;
    }

    /** The basis of a plan on which this has been {@link #imposedOn imposed}. */
    BasisSet basisOf(FitPlan plan) {
        return basis.orElseGet(() -> part(PartKind.BASIS, plan.basis().orElseGet(() -> given.choice(PartKind.BASIS))));
    }

    SpatialVariation variationOf(FitPlan plan) {
        return variation()
                .orElseGet(() -> plan.variation()
                        .map(choice -> part(PartKind.VARIATION, choice))
                        .orElseGet(() -> wiring.part(PartKind.VARIATION, given)));
    }

    /**
     * The request for a plan's fit. Under a scale that is a spline, the convolved frame loses its sky unless the configuration
     * speaks of that: the background would otherwise have to undo every wave that the scale gives it.
     */
    GivenFit forFitOf(FitPlan plan) {
        Options prepare = given.section(Keys.PREPARE);
        if (prepare.isGiven(Keys.REMOVE_SKY)
                || prepare.isGiven(Keys.REFERENCE_SKY)
                || variationOf(plan)
                        .splines(Quantity.SCALE, pair.target().grid())
                        .isEmpty()) {
            return this;
        }
        double sky = plan.direction().convolvesTarget()
                ? pair.target().skyLevel()
                : PlacedFrame.pixelArea(pair.alignment()) * pair.reference().skyLevel();
        return new GivenFit(given.with(Keys.PREPARE, Keys.REFERENCE_SKY, sky), wiring, pair, noise);
    }

    PixelSelector selectorOf(FitPlan plan) {
        return wiring.isBound(PartKind.SELECTOR) || plan.selector().isEmpty()
                ? wiring.part(PartKind.SELECTOR, given)
                : part(PartKind.SELECTOR, plan.selector().get());
    }
}
