package dia.pipeline.design;

import dia.api.ConfigurationException;
import dia.api.basis.BasisSet;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.model.Degrees;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.CommonStars;
import dia.pipeline.arrangement.Widths;
import dia.pipeline.design.ModelSearch.Freedom;
import dia.pipeline.design.ModelSearch.Model;
import dia.pipeline.design.ModelSearch.Outcome;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Fills in whatever a request leaves open about the fit of an arranged pair. It tries its own Gaussian bases even when the user gives
 * another, since the degrees that suit one basis suit any. Not thread-safe.
 */
final class Designer {
    /** While models are compared, no star is trusted to better than this share of its light. */
    private static final double TRUST = 0.005;

    /** An undersampled star's light changes by about this share with its place in a pixel. */
    private static final double UNDERSAMPLED_ERROR = 0.01;

    /** The richest basis costs as much as the others together, and is tried only if the one before it wins. */
    private static final int USUAL_TIERS = 2;

    /** Gaussians that get more of a star's light wrong than this are tried against single pixels. */
    private static final double RAGGED = 0.025;

    /** Those must cut χ² on the stars by this share. */
    private static final double WORTH_FREEDOM = 0.02;

    private static final double TOO_SMALL = 0.65;
    private static final int FEW_STARS = 5;

    private final Arrangement frames;
    private final Widths widths;
    private final CommonStars common;
    private final int radius;
    private final DesignRequest given;
    private final Map<PartChoice, Optional<BasisSet>> made = new HashMap<>();
    private final List<String> choices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Designer(DesignRequest given, TrialPair pair) {
        this.given = given;
        frames = pair.frames();
        widths = pair.widths();
        common = pair.stars();
        radius = pair.radius();
    }

    FitPlan design(Execution execution) {
        int suitable = widths.kernelRadius(frames.grid());
        warnOfShapes(suitable);
        FitPlan plan = isSettled() ? settled() : searched(suitable, execution);
        for (String choice : choices) {
            plan = plan.withChoice(choice);
        }
        for (String warning : warnings) {
            plan = plan.withWarning(warning);
        }
        return plan.withStars(common.listed());
    }

    private void warnOfShapes(int suitable) {
        if (radius < TOO_SMALL * suitable) {
            warnings.add("a kernel of radius " + radius + " loses the wings of these stars, and so some of the"
                    + " photometric scale; set basis.radius to about " + suitable);
        }
        widths.doubleImage()
                .ifPresent(second -> warnings.add(String.format(
                        Locale.ROOT,
                        "every star of the %s has a second image at (%.1f, %.1f) pixels, and so will whatever changed",
                        second.inTarget() ? "target" : "reference",
                        second.dx(),
                        second.dy())));
    }

    /** Whether the request leaves nothing to search for, as a recorded configuration does. */
    private boolean isSettled() {
        return given.basis().isPresent()
                && given.hasSelector()
                && given.hasExclusions()
                && given.scaleDegree().isPresent()
                && given.shapeDegree().isPresent()
                && given.backgroundDegree().isPresent()
                && given.modelError().isPresent();
    }

    private FitPlan settled() {
        Degrees degrees = new Degrees(
                given.scaleDegree().orElseThrow(),
                given.shapeDegree().orElseThrow(),
                given.backgroundDegree().orElseThrow());
        return FitPlan.of(frames.direction(), degrees)
                .withModelError(given.modelError().orElseThrow());
    }

    private FitPlan searched(int suitable, Execution execution) {
        execution.report("designing the fit", 0, 1);
        Optional<BasisFamily> family = family(given.basis().isPresent() ? suitable : radius);
        int tiers = family.map(BasisFamily::tiers).orElse(1);
        NestedBases nested = nested(family, Math.min(USUAL_TIERS, tiers));
        Patches source = new Patches(frames.pair(), frames.preparation(), nested.basis(), frames.noise(0), execution);
        StarSample sample = StarSample.choose(common, source.usable(), widths.discRadius(Math.max(radius, suitable)));
        Freedom freedom = freedom(sample.stars().size());
        Search search = search(source, nested.sizes(), sample, freedom, execution);
        if (search.outcome.model().tier() == USUAL_TIERS - 1 && tiers > USUAL_TIERS) {
            nested = nested(family, tiers);
            search = search(
                    source.withBasis(nested.basis()),
                    nested.sizes(),
                    sample,
                    freedom.from(search.outcome.model()),
                    execution);
        }
        Trial best = trial(search, sample, execution);
        Optional<PartChoice> basis = Optional.empty();
        if (given.basis().isEmpty()) {
            BasisFamily own = family.orElseThrow();
            Trial usual = best;
            boolean ragged = best.modelError > RAGGED && best.pixels.stars().size() >= FEW_STARS && radius > 2;
            Optional<PartChoice> free = ragged ? own.freeForm(sample.stars().size()) : Optional.empty();
            Optional<Trial> freer =
                    free.flatMap(given::make).flatMap(made -> freeForm(usual, made, sample, freedom, execution));
            basis = freer.isPresent()
                    ? free
                    : Optional.of(own.tier(search.outcome.model().tier()));
            best = freer.orElse(best);
            choices.add(basisInWords(own, best.search, freer.isPresent()));
        }
        FitPlan plan = withDegrees(best.search.outcome, source);
        plan = withPixels(basis.map(plan::withBasis).orElse(plan), best.pixels)
                .withModelError(modelError(best.modelError));
        execution.report("designing the fit", 1, 1);
        return plan;
    }

    /** The bases to search with; empty for the given one, if the Gaussians are not installed. */
    private Optional<BasisFamily> family(int tried) {
        BasisFamily gaussians = new GaussianBases(widths, tried);
        if (make(gaussians.tier(0)).isPresent()) {
            return Optional.of(gaussians);
        }
        if (given.basis().isPresent()) {
            return Optional.empty();
        }
        BasisFamily mixed = new MixedBases(widths, tried);
        if (make(mixed.tier(0)).isEmpty()) {
            throw new ConfigurationException(
                    "basis.type: is not given, and neither \"gaussian\" nor \"mixed\" is installed to choose from; give a basis, or install dia-basis-gaussian or dia-basis-delta");
        }
        return Optional.of(mixed);
    }

    private Optional<BasisSet> make(PartChoice basis) {
        return made.computeIfAbsent(basis, given::make);
    }

    private NestedBases nested(Optional<BasisFamily> family, int tiers) {
        return NestedBases.of(IntStream.range(0, tiers)
                .mapToObj(tier -> family.flatMap(bases -> make(bases.tier(tier)))
                        .or(given::basis)
                        .orElseThrow())
                .toList());
    }

    private String basisInWords(BasisFamily family, Search search, boolean free) {
        String size = search.sizes.get(search.outcome.model().tier()) + " functions and radius " + radius;
        if (free) {
            return "a free-form basis of " + size + ", as it predicts held-out stars better than Gaussians";
        }
        return "a " + family.adjective() + " basis of " + size
                + (search.outcome.predictions().isEmpty() || search.sizes.size() == 1
                        ? ", the smallest"
                        : ", as no richer one predicts held-out stars better");
    }

    /** A search, with the stars that its model would be fitted to and the share of their light that it gets wrong. */
    private record Trial(Search search, FittedPixels pixels, double modelError) {}

    private Trial trial(Search search, StarSample sample, Execution execution) {
        FittedPixels pixels = new FittedPixels(frames, common, sample, search.patches, search.models, search.outcome);
        List<Prediction> stars = search.models.predict(search.outcome.model(), pixels.stars());
        return new Trial(search, pixels, ModelError.of(search.source, stars, frames.wide(), widths.fwhm(), execution));
    }

    /** Present if the basis does better than the rival's. */
    private Optional<Trial> freeForm(
            Trial rival, BasisSet basis, StarSample sample, Freedom freedom, Execution execution) {
        int size = basis.functions().size();
        Model start = freedom.start();
        start = freedom.shape() ? new Model(0, start.scale(), start.scale(), start.smoothness()) : start;
        if (rival.search.outcome.predictions().isEmpty()
                || size * Term.count(start.shape()) > ModelSearch.MOST_PARAMETERS) {
            return Optional.empty();
        }
        Search search =
                search(rival.search.source.withBasis(basis), List.of(size), sample, freedom.from(start), execution);
        List<Prediction> predictions = search.outcome.predictions();
        return !predictions.isEmpty()
                        && rival.search.models.gains(predictions, rival.search.outcome.predictions(), WORTH_FREEDOM)
                ? Optional.of(trial(search, sample, execution))
                : Optional.empty();
    }

    /** A search, with the patches that it ran on. */
    private record Search(
            Patches source, List<Patch> patches, List<Integer> sizes, ModelSearch models, Outcome outcome) {}

    private Search search(
            Patches source, List<Integer> sizes, StarSample sample, Freedom freedom, Execution execution) {
        List<Patch> patches = source.measure(sample.stars(), sample.disc(), frames.noise(TRUST), execution).stream()
                .filter(patch -> patch.pixels() > 2 * widths.fwhm() * widths.fwhm())
                .toList();
        ModelSearch models = new ModelSearch(source, patches, sizes, given.solver(), freedom, execution);
        return new Search(source, patches, sizes, models, models.run());
    }

    private Freedom freedom(int stars) {
        int scale = given.scaleDegree().orElse(0);
        int drift = Math.min(frames.alignment().remainder().degree(), stars / 12);
        int shape = given.shapeDegree().orElse(Math.max(scale, drift));
        return new Freedom(
                new Model(0, scale, shape, given.smoothness().orElse(0)),
                given.scaleDegree().isEmpty(),
                given.shapeDegree().isEmpty(),
                given.smoothness().isEmpty() && given.basis().isEmpty());
    }

    private FitPlan withDegrees(Outcome outcome, Patches source) {
        Model model = outcome.model();
        // The first function alone has flux, so its coefficient is the scale.
        double scale = Robust.median(outcome.predictions().stream()
                .mapToDouble(star -> star.coefficients()[0])
                .toArray());
        int background = given.backgroundDegree()
                .orElseGet(() -> Double.isFinite(scale)
                        ? BackgroundDegree.choose(frames, source.usable(), scale, model.scale())
                        : Math.max(1, model.scale()));
        if (given.scaleDegree().isEmpty()) {
            choices.add(
                    model.scale() == 0
                            ? "one photometric scale for the whole frame, as the stars show no variation"
                            : "a photometric scale of degree " + model.scale() + ", as the stars show that it varies");
        }
        if (model.smoothness() != given.smoothness().orElse(0)) {
            choices.add("a smoothness of " + model.smoothness() + ", as the stars are few");
        }
        return FitPlan.of(frames.direction(), new Degrees(model.scale(), model.shape(), background))
                .withSmoothness(model.smoothness());
    }

    private FitPlan withPixels(FitPlan plan, FittedPixels pixels) {
        int stars = pixels.stars().size();
        if (stars < FEW_STARS) {
            warnings.add("the frames have " + (stars == 0 ? "no" : "only " + stars) + " usable "
                    + (stars == 1 ? "star" : "stars") + " in common, so the kernel and the scale are uncertain");
        }
        if (stars == 0 || (given.hasSelector() && given.hasExclusions())) {
            return plan;
        }
        pixels.warning().ifPresent(warnings::add);
        if (given.hasSelector()) {
            choices.add("to leave " + pixels.exclusions().centres().size()
                    + " sources that changed or fit badly out of the selector's pixels");
            return plan.withExclusions(pixels.exclusions());
        }
        choices.add(pixels.summary());
        return pixels.selectedIn(plan);
    }

    private double modelError(double measured) {
        if (given.modelError().isPresent()) {
            return given.modelError().getAsDouble();
        }
        double share = frames.direction().isUndersampled() ? Math.max(measured, UNDERSAMPLED_ERROR) : measured;
        if (share > 0) {
            choices.add(String.format(
                    Locale.ROOT,
                    "to allow in the variance for a model that is wrong by %.2g%% of a star's light",
                    100 * share));
        }
        return share;
    }
}
