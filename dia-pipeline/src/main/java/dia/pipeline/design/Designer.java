package dia.pipeline.design;

import dia.api.plugin.Options;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.configuration.Keys;
import dia.pipeline.design.ModelSearch.Freedom;
import dia.pipeline.design.ModelSearch.Model;
import dia.pipeline.design.ModelSearch.Outcome;
import dia.pipeline.match.Arrangement;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Fills in whatever a configuration leaves open about the fit. It tries its own Gaussian bases even when the user gives
 * another, since the degrees that suit one basis suit any. Not thread-safe.
 */
public final class Designer {
    /** While models are compared, no star is trusted to better than this share of its light. */
    private static final double TRUST = 0.005;

    /** An undersampled star's light changes by about this share with its place in a pixel. */
    private static final double UNDERSAMPLED_ERROR = 0.01;

    /** Without stars to compare, this is a typical error of the model. */
    private static final double ASSUMED_ERROR = 0.02;

    private static final double TOO_SMALL = 0.65;
    private static final double MOST_SKY = 0.12;

    /** The sky has a third as many pixels as the stars, within these limits for each term of the background. */
    private static final int LEAST_SKY = 600;

    private static final int MOST_SKY_A_TERM = 2500;

    /** Wide, because a clipped core would leave the kernel to the noise; the selector keeps the gross outliers out. */
    private static final double CLIP = 8;

    /**
     * Each fitted pixel brings the convolved frame's noise, which pulls the kernel towards a smoother one. So the fit has
     * no more stars than its degree needs, or twice as many if that frame is this much the quieter.
     */
    private static final double QUIET = 0.25;

    /** A star with this share of the mean signal brings more bias than it is worth. */
    private static final double NEGLIGIBLE = 0.05;

    private static final int LEAST_STARS = 60;
    private static final int STARS_A_TERM = 14;
    private static final int FEW_STARS = 5;

    private final Arrangement frames;
    private final Widths widths;
    private final CommonStars common;
    private final int radius;
    private final Wiring wiring;
    private final List<String> choices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** @param radius the kernel's */
    public Designer(Arrangement frames, Widths widths, CommonStars common, int radius, Wiring wiring) {
        this.frames = frames;
        this.widths = widths;
        this.common = common;
        this.radius = radius;
        this.wiring = wiring;
    }

    /** Designs the fit, unless the configuration already says all of it. */
    public Design design(Configuration given, Execution execution) {
        int suitable = widths.kernelRadius(frames.grid());
        if (radius < TOO_SMALL * suitable) {
            warnings.add("a kernel of radius " + radius + " loses the wings of these stars, and so some of the"
                    + " photometric scale; set basis.radius to about " + suitable);
        }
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
        Recipes.Nested nested = recipes.nested(recipes.tiers(), given, wiring);
        Patches source = new Patches(frames.pair(), frames.preparation(), nested.basis(), frames.noise(0), execution);
        int disc = widths.discRadius(Math.max(radius, suitable));
        StarSample sample = StarSample.choose(common, source.usable(), disc);
        List<Patch> patches = source.measure(sample.stars(), disc, frames.noise(TRUST), execution).stream()
                .filter(patch -> patch.pixels() > 2 * widths.fwhm() * widths.fwhm())
                .toList();
        ModelSearch search = new ModelSearch(
                source, patches, nested.sizes(), wiring.solver(given), freedom(given, patches.size()), execution);
        Outcome outcome = search.run();
        List<Centre> misfits = Misfits.among(outcome.predictions());
        List<Patch> fitted = worthFitting(patches, outcome, misfits);
        List<Prediction> kept = search.predict(outcome.model(), fitted);

        Configuration filled = given;
        if (!given.hasType(PartKind.BASIS)) {
            filled = recipes.with(outcome.model().tier(), filled);
            choices.add("a Gaussian basis of "
                    + nested.sizes().get(outcome.model().tier()) + " functions and radius " + radius
                    + (outcome.predictions().isEmpty()
                            ? ", the smallest"
                            : ", as no richer one predicts held-out stars better"));
        }
        filled = withDegrees(filled, outcome, source);
        filled = withSelector(filled, fitted, sample, misfits, disc);
        filled = withModelError(filled, source, kept, execution);
        execution.report("designing the fit", 1, 1);
        return new Design(filled, choices, warnings);
    }

    private List<Patch> worthFitting(List<Patch> patches, Outcome outcome, List<Centre> misfits) {
        if (outcome.predictions().isEmpty()) {
            return patches;
        }
        int needed =
                Math.max(LEAST_STARS, STARS_A_TERM * Term.count(outcome.model().shape()));
        List<Prediction> stars = outcome.predictions().stream()
                .filter(star -> !misfits.contains(star.patch().centre()))
                .limit(frames.noiseRatio() < QUIET ? 2L * needed : needed)
                .toList();
        // A kernel that varies needs its faint stars, which alone may hold it in a corner.
        double least = outcome.model().shape() > 0
                ? 0
                : NEGLIGIBLE
                        * stars.stream()
                                .mapToDouble(Prediction::power)
                                .average()
                                .orElse(0);
        return stars.stream()
                .filter(star -> star.power() >= least)
                .map(Prediction::patch)
                .toList();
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

    private Configuration withSelector(
            Configuration given, List<Patch> kept, StarSample sample, List<Centre> misfits, int disc) {
        if (kept.size() < FEW_STARS) {
            warnings.add("the frames have " + (kept.isEmpty() ? "no" : "only " + kept.size()) + " usable "
                    + (kept.size() == 1 ? "star" : "stars") + " in common, so the kernel and the scale are uncertain");
        }
        if (given.isGiven(PartKind.SELECTOR) || kept.isEmpty()) {
            return given;
        }
        List<Centre> avoided = new ArrayList<>(sample.avoided());
        avoided.addAll(misfits);
        int terms = Term.count(FitKeys.degrees(given).background());
        double skyPixels = Math.max(
                LEAST_SKY * terms,
                Math.min(kept.stream().mapToInt(Patch::pixels).sum() / 3.0, MOST_SKY_A_TERM * terms));
        double sky = Math.min(MOST_SKY, skyPixels / frames.grid().pixels());
        choices.add("to fit " + kept.size() + " stars and some sky, leaving out " + avoided.size()
                + " sources that changed or fit badly");
        Json selector = Json.object()
                .with("type", "stars")
                .with("radius", disc)
                .with("sky", Math.ceil(1e4 * sky) / 1e4)
                .with("at", positions(kept.stream().map(Patch::centre).toList()))
                .with("avoid", positions(avoided));
        return given.withPart(PartKind.SELECTOR, JsonWriter.line(selector)).orElse(FitKeys.FIT, FitKeys.CLIP, CLIP);
    }

    private static Json positions(List<Centre> centres) {
        return Json.array(centres, centre -> Json.array(new double[] {centre.x() + 1, centre.y() + 1}));
    }

    private Configuration withModelError(
            Configuration given, Patches source, List<Prediction> stars, Execution execution) {
        if (given.section(PartKind.NOISE).isGiven(Keys.MODEL_ERROR)) {
            return given;
        }
        double share = stars.size() < 2
                ? ASSUMED_ERROR
                : ModelError.of(source, stars, frames.wide(), widths.fwhm(), execution);
        share = frames.direction().isUndersampled() ? Math.max(share, UNDERSAMPLED_ERROR) : share;
        if (share > 0) {
            choices.add(String.format(
                    Locale.ROOT,
                    "to allow in the variance for a model that is wrong by %.2g%% of a star's light",
                    100 * share));
        }
        return given.with(PartKind.NOISE, Keys.MODEL_ERROR, share);
    }
}
