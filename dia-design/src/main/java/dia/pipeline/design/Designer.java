package dia.pipeline.design;

import dia.api.ConfigurationException;
import dia.api.variation.Quantity;
import dia.core.equations.Patches;
import dia.core.model.Degrees;
import dia.core.run.Execution;
import dia.core.selection.Stars;
import dia.core.selection.Stars.Centre;
import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.StackedResidual;
import dia.pipeline.arrangement.Widths;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.plan.SourceWeights;
import dia.pipeline.verdict.Verdict;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fills in whatever a request leaves open about the fit of an arranged pair. It tries its own Gaussian bases even when the user gives
 * another, since the degrees that suit one basis suit any. Not thread-safe.
 */
final class Designer {
    /** An undersampled star's light changes by about this share with its place in a pixel. */
    private static final double UNDERSAMPLED_ERROR = 0.01;

    /** Large bases are tried if the first gets more of a star's light wrong than a good subtraction may. */
    private static final double RAGGED = Verdict.GOOD;

    private static final double TOO_SMALL = 0.65;
    private static final int FEW_STARS = 5;

    /** A source with this share of the signal cannot be told from a change of transparency. */
    private static final double DOMINANT = 0.4;

    /** The sky has a third as many pixels as the stars, within these limits for each term of the background and of the frame. */
    private static final int LEAST_SKY = 600;

    private static final int MOST_SKY_A_TERM = 2500;
    private static final double MOST_SKY = 0.12;

    /** The fit takes the most useful stars. More than these would cost time, and add little to what they say. */
    private static final int LEAST_STARS = 90;

    private static final int STARS_A_TERM = 28;

    /** Wide, because a clipped core would leave the kernel to the noise; the weights keep the gross outliers out. */
    private static final double CLIP = 8;

    /**
     * A plan, with what its model leaves, as shares of a star's light.
     *
     * @param inCores the typical error in a star's core
     * @param inWings the strongest feature around it, which is negative if the convolved frame has light that the other lacks
     */
    record Design(FitPlan plan, double inCores, double inWings) {
        double misfit() {
            return Math.hypot(inCores, inWings);
        }
    }

    private final TrialPair pair;
    private final Arrangement frames;
    private final DesignRequest given;
    private final Execution execution;
    private final List<String> choices = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Designer(DesignRequest given, TrialPair pair, Execution execution) {
        this.given = given;
        this.pair = pair;
        this.execution = execution;
        frames = pair.frames();
    }

    Design design() {
        int suitable = pair.widths().kernelRadius(frames.grid());
        if (pair.radius() < TOO_SMALL * suitable) {
            warnings.add("a kernel of radius " + pair.radius() + " loses the wings of these stars, and so some of the"
                    + " photometric scale; set basis.radius to about " + suitable);
        }
        Design design = isSettled() ? new Design(settled(), 0, 0) : searched(suitable);
        FitPlan plan = design.plan;
        for (String choice : choices) {
            plan = plan.withChoice(choice);
        }
        for (String warning : warnings) {
            plan = plan.withWarning(warning);
        }
        return new Design(plan.withStars(pair.stars().listed()), design.inCores, design.inWings);
    }

    /** Whether the request leaves nothing to search for, as a recorded configuration does. */
    private boolean isSettled() {
        return given.basis().isPresent()
                && given.hasSelector()
                && given.hasWeights()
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

    private Design searched(int suitable) {
        execution.report("designing the fit", 0, 1);
        Optional<BasisFamily> first = family(given.basis().isPresent() ? suitable : pair.radius());
        Patches source = new Patches(
                frames.pairWithoutFringes(pair.stars().ratio()),
                frames.preparation(),
                nested(first, 1).basis(),
                frames.noise(0),
                execution);
        Search search = search(first, source);
        double error = search.modelError(pair, execution);
        double inWings = 0;
        Optional<PartChoice> basis = Optional.empty();
        if (given.basis().isEmpty()) {
            BasisContest contest = new BasisContest(pair, given, first.orElseThrow(), search, execution);
            List<StackedResidual.Feature> shown =
                    contest.left().features(pair.widths().fwhm());
            contest.extend();
            contest.open(error > RAGGED && search.stars.size() >= FEW_STARS);
            BasisFamily family = contest.winner();
            if (!family.equals(first.orElseThrow())) {
                search = search(Optional.of(family), source);
                error = search.modelError(pair, execution);
            }
            inWings = contest.left().features(pair.widths().fwhm()).stream()
                    .mapToDouble(feature -> Math.copySign(
                            feature.share(), shown.isEmpty() ? 1 : shown.get(0).share()))
                    .findFirst()
                    .orElse(0);
            shown.stream().findFirst().ifPresent(this::warnOfSecondImage);
            basis = Optional.of(family.tier(search.outcome.model().tier()));
            choices.add("a " + family.adjective() + " basis of " + search.functions() + " functions and radius "
                    + search.source.radius()
                    + (search.outcome.predictions().isEmpty()
                            ? ", the smallest"
                            : ", as no other predicts held-out stars better"));
        }
        SpatialPlan spatial = new SpatialPlan(frames, search, given, execution);
        choices.addAll(spatial.choices());
        FitPlan plan = withPixels(basis.map(spatial.plan()::withBasis).orElse(spatial.plan()), search, spatial)
                .withModelError(modelError(error))
                .withErrorsInVariables(true);
        execution.report("designing the fit", 1, 1);
        return new Design(plan, error, inWings);
    }

    /** A feature with a tenth of a star's height passes for a source of its own beside anything that changed. */
    private void warnOfSecondImage(StackedResidual.Feature feature) {
        if (feature.share() > 0.1 && feature.distance() > 2 * pair.widths().fwhm()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "every star of the %s has a second image at (%d, %d) pixels, and so will whatever changed",
                    frames.direction().convolvesTarget() ? "reference" : "target",
                    feature.dx(),
                    feature.dy()));
        }
    }

    /** The bases to search with; empty for the given one, if the Gaussians are not installed. */
    private Optional<BasisFamily> family(int radius) {
        BasisFamily gaussians = new GaussianBases(pair.widths(), radius, Widths.mostRadius(frames.grid()));
        if (given.make(gaussians.tier(0)).isPresent()) {
            return Optional.of(gaussians);
        }
        if (given.basis().isPresent()) {
            return Optional.empty();
        }
        BasisFamily mixed = new MixedBases(pair.widths(), radius);
        if (given.make(mixed.tier(0)).isPresent()) {
            return Optional.of(mixed);
        }
        return Optional.of(
                given.bases(radius).stream()
                        .<BasisFamily>map(basis -> new BasisFamily.Single(basis, '"' + basis.type() + '"'))
                        .findFirst()
                        .orElseThrow(
                                () -> new ConfigurationException(
                                        "basis.type: is not given, and neither \"gaussian\" nor \"mixed\" is installed to choose from; give a basis, or install dia-basis-gaussian or dia-basis-delta")));
    }

    private NestedBases nested(Optional<BasisFamily> family, int tiers) {
        return NestedBases.of(IntStream.range(
                        0, Math.min(tiers, family.map(BasisFamily::tiers).orElse(1)))
                .mapToObj(tier -> family.flatMap(bases -> given.make(bases.tier(tier)))
                        .or(given::basis)
                        .orElseThrow())
                .toList());
    }

    private Search search(Optional<BasisFamily> family, Patches source) {
        Search polynomial = Search.of(pair, source, tiers -> nested(family, tiers), given, execution);
        return SplineSearch.challenge(pair, polynomial, given, execution);
    }

    private FitPlan withPixels(FitPlan plan, Search search, SpatialPlan spatial) {
        int stars = search.stars.size();
        if (stars < FEW_STARS) {
            warnings.add("the frames have " + (stars == 0 ? "no" : "only " + stars) + " usable "
                    + (stars == 1 ? "star" : "stars") + " in common, so the kernel and the scale are uncertain");
        }
        if (stars == 0 || (given.hasSelector() && given.hasWeights())) {
            return plan;
        }
        double all = search.stars.stream().mapToDouble(Search.Weighted::signal).sum();
        warnOfLeader(search.stars.get(0).centre(), search.stars.get(0).signal() / all);
        SourceWeights weights = search.weights();
        choices.add((given.hasSelector()
                        ? "to fit the selector's pixels"
                        : "to fit the best of " + stars + " stars and some sky")
                + ", without " + weights.excluded().size()
                + " sources that changed or fit badly, and with less weight on "
                + weights.weakened().size());
        FitPlan weighted = plan.withWeights(weights);
        return given.hasSelector()
                ? weighted
                : weighted.withSelector(selector(search, spatial)).withClip(CLIP);
    }

    private void warnOfLeader(Centre centre, double share) {
        if (share > DOMINANT) {
            String holds = String.format(
                    Locale.ROOT,
                    " at (%d, %d) holds %.0f%% of the fit's weight",
                    centre.x() + 1,
                    centre.y() + 1,
                    100 * share);
            warnings.add(
                    pair.stars().isHost(centre)
                            ? "the extended source" + holds
                                    + ", as the stars are too faint to make a kernel, so the difference and"
                                    + " its fluxes lose about as much of any change on it"
                            : "the star" + holds
                                    + ", so the difference loses about as much of a small change in or beside it; its"
                                    + " own measured flux allows for that");
        }
    }

    private PartChoice selector(Search search, SpatialPlan spatial) {
        int terms = spatial.terms(Quantity.BACKGROUND);
        int kernelTerms =
                Math.max(spatial.terms(Quantity.SHAPE), search.splines.isPresent() ? spatial.terms(Quantity.SCALE) : 0);
        List<Search.Weighted> stars = search.sources.stream()
                .filter(new HashSet<>(search.stars)::contains)
                .limit(Math.max(LEAST_STARS, STARS_A_TERM * kernelTerms))
                .toList();
        double wanted = stars.stream()
                        .mapToInt(star -> star.prediction().patch().pixels())
                        .sum()
                / 3.0;
        double pixels = Math.max(LEAST_SKY * terms, Math.min(wanted, MOST_SKY_A_TERM * terms));
        double sky = Math.min(MOST_SKY, pixels / frames.grid().pixels());
        Stars selector = Stars.of(
                        Stream.concat(stars.stream().map(Search.Weighted::centre), outskirts(search))
                                .toList(),
                        search.disc)
                .withSky(Math.ceil(1e6 * sky) / 1e6);
        return new PartChoice("stars", selector.options());
    }

    /**
     * Six discs around each galaxy that outshines every star and has lost weight. They are too smooth to bend the kernel, and
     * hold the scale, whose error the galaxy magnifies.
     */
    private Stream<Centre> outskirts(Search search) {
        return search.sources.stream()
                .filter(one -> one.weight() < 1
                        && one.prediction().power() > search.stars.get(0).signal())
                .map(Search.Weighted::centre)
                .filter(pair.stars()::isHost)
                .flatMap(host -> IntStream.range(0, 6)
                        .mapToObj(k -> new Centre(
                                host.x() + (int) Math.round(search.disc * Math.cos(k * Math.PI / 3)),
                                host.y() + (int) Math.round(search.disc * Math.sin(k * Math.PI / 3)))));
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
