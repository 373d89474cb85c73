package dia.pipeline.design;

import dia.api.basis.BasisSet;
import dia.api.plugin.Options;
import dia.api.solver.Solver;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.configuration.Keys;
import dia.pipeline.design.ModelSearch.Freedom;
import dia.pipeline.design.ModelSearch.Model;
import dia.pipeline.design.ModelSearch.Outcome;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Fills in whatever a configuration leaves open about the fit. It tries its own Gaussian bases even when the user gives
 * another, since the degrees that suit one basis suit any. Not thread-safe.
 */
public final class Designer {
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
    private final Wiring wiring;
    private final List<String> choices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    public Designer(Plan plan, Wiring wiring) {
        frames = plan.frames();
        widths = plan.widths();
        common = plan.stars();
        radius = plan.radius();
        this.wiring = wiring;
    }

    /** Designs the fit, unless the configuration already says all of it. */
    public Design design(Configuration given, Execution execution) {
        int suitable = widths.kernelRadius(frames.grid());
        if (radius < TOO_SMALL * suitable) {
            warnings.add("a kernel of radius " + radius + " loses the wings of these stars, and so some of the"
                    + " photometric scale; set basis.radius to about " + suitable);
        }
        widths.echo()
                .ifPresent(echo -> warnings.add(String.format(
                        Locale.ROOT,
                        "every star of the %s has a second image at (%.1f, %.1f) pixels, and so will whatever changed",
                        echo.inTarget() ? "target" : "reference",
                        echo.dx(),
                        echo.dy())));
        Options degrees = given.section(FitKeys.DEGREES);
        if (given.hasType(PartKind.BASIS)
                && given.isGiven(PartKind.SELECTOR)
                && degrees.isGiven(FitKeys.SCALE)
                && degrees.isGiven(FitKeys.SHAPE)
                && degrees.isGiven(FitKeys.BACKGROUND)
                && given.section(PartKind.NOISE).isGiven(Keys.MODEL_ERROR)) {
            return new Design(given, choices, warnings);
        }
        execution.report("designing the fit", 0, 1);
        int tried = given.hasType(PartKind.BASIS) ? suitable : radius;
        Recipes recipes = new Recipes(widths, tried);
        Recipes.Nested nested = recipes.nested(Math.min(USUAL_TIERS, recipes.tiers()), given, wiring);
        Patches source = new Patches(frames.pair(), frames.preparation(), nested.basis(), frames.noise(0), execution);
        StarSample sample = StarSample.choose(common, source.usable(), widths.discRadius(Math.max(radius, suitable)));
        Solver solver = wiring.solver(given);
        Freedom freedom = freedom(given, sample.stars().size());
        Search search = search(source, nested.sizes(), sample, freedom, solver, execution);
        if (search.outcome.model().tier() == USUAL_TIERS - 1 && recipes.tiers() > USUAL_TIERS) {
            nested = recipes.nested(recipes.tiers(), given, wiring);
            Freedom onwards = freedom.from(search.outcome.model());
            search = search(source.withBasis(nested.basis()), nested.sizes(), sample, onwards, solver, execution);
        }
        Trial best = trial(search, sample, execution);
        Configuration filled = given;
        if (!given.hasType(PartKind.BASIS)) {
            filled = recipes.with(search.outcome.model().tier(), given);
            Optional<Trial> freer = Optional.empty();
            if (best.modelError > RAGGED && best.pixels.stars().size() >= FEW_STARS && radius > 2) {
                Configuration free = recipes.freeForm(sample.stars().size(), given);
                freer = freeForm(best, wiring.basis(free), sample, freedom, solver, execution);
                filled = freer.isPresent() ? free : filled;
            }
            best = freer.orElse(best);
            choices.add(basisInWords(best.search, freer.isPresent()));
        }
        filled = withDegrees(filled, best.search.outcome, source);
        filled = withSelector(filled, best.pixels);
        filled = withModelError(filled, best.modelError);
        execution.report("designing the fit", 1, 1);
        return new Design(filled, choices, warnings);
    }

    private String basisInWords(Search search, boolean free) {
        String size = search.sizes.get(search.outcome.model().tier()) + " functions and radius " + radius;
        if (free) {
            return "a free-form basis of " + size + ", as it predicts held-out stars better than Gaussians";
        }
        return "a Gaussian basis of " + size
                + (search.outcome.predictions().isEmpty()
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
            Trial rival, BasisSet basis, StarSample sample, Freedom freedom, Solver solver, Execution execution) {
        int size = basis.functions().size();
        Model start = freedom.start();
        start = freedom.shape() ? new Model(0, start.scale(), start.scale(), start.smoothness()) : start;
        if (rival.search.outcome.predictions().isEmpty()
                || size * Term.count(start.shape()) > ModelSearch.MOST_PARAMETERS) {
            return Optional.empty();
        }
        Search search = search(
                rival.search.source.withBasis(basis), List.of(size), sample, freedom.from(start), solver, execution);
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
            Patches source,
            List<Integer> sizes,
            StarSample sample,
            Freedom freedom,
            Solver solver,
            Execution execution) {
        List<Patch> patches = source.measure(sample.stars(), sample.disc(), frames.noise(TRUST), execution).stream()
                .filter(patch -> patch.pixels() > 2 * widths.fwhm() * widths.fwhm())
                .toList();
        ModelSearch models = new ModelSearch(source, patches, sizes, solver, freedom, execution);
        return new Search(source, patches, sizes, models, models.run());
    }

    private Freedom freedom(Configuration given, int stars) {
        Options degrees = given.section(FitKeys.DEGREES);
        Options fit = given.section(FitKeys.FIT);
        boolean ownScale = !degrees.isGiven(FitKeys.SCALE);
        boolean ownShape = !degrees.isGiven(FitKeys.SHAPE);
        int scale = ownScale ? 0 : degrees.get(FitKeys.SCALE);
        int drift = Math.min(frames.alignment().remainder().degree(), stars / 12);
        int shape = ownShape ? Math.max(scale, drift) : degrees.get(FitKeys.SHAPE);
        return new Freedom(
                new Model(0, scale, shape, fit.get(FitKeys.SMOOTHNESS)),
                ownScale,
                ownShape,
                !fit.isGiven(FitKeys.SMOOTHNESS) && !given.hasType(PartKind.BASIS));
    }

    private Configuration withDegrees(Configuration given, Outcome outcome, Patches source) {
        Model model = outcome.model();
        // The first function alone has flux, so its coefficient is the scale.
        double scale = Robust.median(outcome.predictions().stream()
                .mapToDouble(star -> star.coefficients()[0])
                .toArray());
        int background = Double.isFinite(scale)
                ? BackgroundDegree.choose(frames, source.usable(), scale, model.scale())
                : Math.max(1, model.scale());
        Configuration filled = given.orElse(FitKeys.DEGREES, FitKeys.SCALE, model.scale())
                .orElse(FitKeys.DEGREES, FitKeys.SHAPE, model.shape())
                .orElse(FitKeys.DEGREES, FitKeys.BACKGROUND, background)
                .orElse(FitKeys.FIT, FitKeys.SMOOTHNESS, model.smoothness());
        if (!given.section(FitKeys.DEGREES).isGiven(FitKeys.SCALE)) {
            choices.add(
                    model.scale() == 0
                            ? "one photometric scale for the whole frame, as the stars show no variation"
                            : "a photometric scale of degree " + model.scale() + ", as the stars show that it varies");
        }
        if (model.smoothness() != given.section(FitKeys.FIT).get(FitKeys.SMOOTHNESS)) {
            choices.add("a smoothness of " + model.smoothness() + ", as the stars are few");
        }
        return filled;
    }

    private Configuration withSelector(Configuration given, FittedPixels pixels) {
        int stars = pixels.stars().size();
        if (stars < FEW_STARS) {
            warnings.add("the frames have " + (stars == 0 ? "no" : "only " + stars) + " usable "
                    + (stars == 1 ? "star" : "stars") + " in common, so the kernel and the scale are uncertain");
        }
        if (given.isGiven(PartKind.SELECTOR) || stars == 0) {
            return given;
        }
        choices.add(pixels.summary());
        pixels.warning().ifPresent(warnings::add);
        return pixels.recordedIn(given);
    }

    private Configuration withModelError(Configuration given, double measured) {
        if (given.section(PartKind.NOISE).isGiven(Keys.MODEL_ERROR)) {
            return given;
        }
        double share = frames.direction().isUndersampled() ? Math.max(measured, UNDERSAMPLED_ERROR) : measured;
        if (share > 0) {
            choices.add(String.format(
                    Locale.ROOT,
                    "to allow in the variance for a model that is wrong by %.2g%% of a star's light",
                    100 * share));
        }
        return given.with(PartKind.NOISE, Keys.MODEL_ERROR, share);
    }
}
