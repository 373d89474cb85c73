package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.KernelPixel;
import dia.api.io.Frame;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.Aligner;
import dia.pipeline.align.Alignment;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.Direction;
import dia.pipeline.arrangement.Matched;
import dia.pipeline.arrangement.Solved;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import dia.pipeline.design.CommonStars;
import dia.pipeline.design.Design;
import dia.pipeline.design.Designer;
import dia.pipeline.design.Echo;
import dia.pipeline.design.Plan;
import dia.pipeline.design.Verdict;
import dia.pipeline.design.Widths;
import dia.pipeline.detection.PairCandidates;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.photometry.Decorrelation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Inspects, aligns, designs, fits, subtracts and judges, measuring whatever the configuration leaves open. */
final class AutoProcedure implements Procedure {
    /** Sharp frames that leave a model error above this are tried again with a blur, which must cut it to this share. */
    private static final double ALIASED = 0.03;

    private static final double CURED = 0.7;

    private final Configuration given;
    private final Wiring wiring;
    private final Inspection reference;
    private final Optional<SavedSolution> saved;

    /** @param given has passed through {@link Inspected#usingAttachedPlanes} */
    AutoProcedure(Configuration given, Wiring wiring, Inspection reference, Optional<SavedSolution> saved) {
        this.given = given;
        this.wiring = wiring;
        this.reference = reference;
        this.saved = saved;
    }

    @Override
    public PairResult subtract(Frame target, Execution execution) {
        execution.report("inspecting", 0, 1);
        return subtract(Inspected.target(target, given, wiring, execution), execution);
    }

    PairResult subtract(Inspection target, Execution execution) {
        Plan plan = plan(target, execution);
        List<String> choices = new ArrayList<>(AutoRecord.choices(reference, target));
        choices.add("an alignment in which " + plan.frames().alignment().summary());
        choices.add(plan.frames().direction().reason());
        choices.addAll(plan.design().choices());
        Fitting fitting =
                saved.isPresent() ? Fitting.of(plan, saved.get(), execution) : Fitting.of(plan, wiring, execution);
        if (!given.section(Keys.PREPARE).isGiven(Keys.SKY_CELL)) {
            fitting.configuration()
                    .section(Keys.PREPARE)
                    .find(Keys.SKY_CELL)
                    .ifPresent(cell -> choices.add("to take off a map of the sky in cells of " + cell
                            + " pixels, as it is patchy; any change that is wider goes with it"));
        }
        return result(plan, fitting, execution)
                .choices(choices)
                .warnings(plan.design().warnings())
                .build();
    }

    Configuration design(Inspection target, Execution execution) {
        return plan(target, execution).design().configuration();
    }

    private Plan plan(Inspection target, Execution execution) {
        execution.report("aligning", 0, 1);
        Alignment alignment = Aligner.align(reference, target, alignmentOptions());
        Configuration measured = withBasisType(Inspected.recordedIn(given, reference, target))
                .without(Keys.REFERENCE_OFFSET)
                .with(AlignOptions.GROUP, alignment.recorded());
        Arrangement.Frames frames =
                new Arrangement.Frames(reference, target, alignment, Inspected.ownModel(measured, wiring));
        Plan placed = place(frames, Direction.choose(frames, given), UnaryOperator.identity(), measured, execution);
        Optional<Echo> echo = placed.stars().echo();
        if (echo.isPresent()) {
            Convolved single = echo.get().inTarget() ? Convolved.REFERENCE : Convolved.TARGET;
            Direction direction = Direction.fromSingle(single, frames, given);
            if (direction.convolved() == single) {
                return designed(
                        place(frames, direction, widths -> widths.with(echo.get()), measured, execution), execution);
            }
        }
        if (saved.isEmpty() && !given.isGiven(PartKind.BASIS) && placed.stars().outgrow(placed.radius())) {
            placed = place(frames, placed.frames().direction(), Widths::withHalo, measured, execution);
        }
        Plan plan = designed(placed, execution);
        Optional<Direction> blurred =
                plan.modelError() > ALIASED ? Direction.againstAliasing(frames, given) : Optional.empty();
        if (blurred.isPresent()) {
            Plan other =
                    designed(place(frames, blurred.get(), UnaryOperator.identity(), measured, execution), execution);
            plan = other.modelError() < CURED * plan.modelError() ? other : plan;
        }
        return plan;
    }

    /** A plan whose design is still open. */
    private Plan place(
            Arrangement.Frames aligned,
            Direction direction,
            UnaryOperator<Widths> amended,
            Configuration measured,
            Execution execution) {
        Widths widths = amended.apply(Widths.of(reference, aligned.target(), aligned.alignment(), direction));
        Configuration configuration =
                withSky(direction.recordedIn(measured), direction.isSwapped() ? aligned.target() : reference);
        int radius = radius(configuration, widths.kernelRadius(aligned.target().grid()));
        Arrangement frames = new Arrangement(
                aligned, direction, Inputs.preparation(configuration).referenceSky(), radius, execution);
        return new Plan(
                frames,
                widths,
                new CommonStars(frames, widths),
                radius,
                new Design(configuration, List.of(), List.of()));
    }

    private Plan designed(Plan open, Execution execution) {
        return saved.isPresent()
                ? open
                : open.with(new Designer(open, wiring).design(open.design().configuration(), execution));
    }

    private PairResult.Builder result(Plan plan, Fitting fitting, Execution execution) {
        Arrangement frames = plan.frames();
        Configuration configuration = fitting.configuration();
        double modelError = plan.modelError();
        Solved solved = fitting.solved();
        Matched matched = new Matched(frames, solved, modelError, !Inspected.isNoiseGiven(given), execution);
        Verdict verdict = new Verdict(matched, plan);

        Image image = matched.image();
        PairResult.Builder result = new PairResult.Builder(
                        configuration,
                        reference.frame(),
                        matched.target().frame(),
                        solved.solution(),
                        image,
                        matched.variance(),
                        matched.mask())
                .matched(matched)
                .photometricScale(matched.scaleAt((image.width() - 1) / 2.0, (image.height() - 1) / 2.0))
                .plane(ExtraPlane.MODEL, () -> matched.model(solved.difference()))
                .plane(
                        ExtraPlane.NORMALISED,
                        () -> image.with((x, y) ->
                                image.get(x, y) / Math.sqrt(matched.variance().get(x, y))))
                .plane(ExtraPlane.SCALE, () -> Image.floats(image.grid(), matched::scaleAt))
                .plane(ExtraPlane.BACKGROUND, () -> Image.floats(image.grid(), matched::backgroundAt))
                .plane(ExtraPlane.DECORRELATED, () -> Decorrelation.of(matched, execution))
                .plane(
                        ExtraPlane.SCORE,
                        () -> PairCandidates.score(matched, configuration, execution)
                                .score())
                .warnings(reference.warnings())
                .warnings(matched.target().warnings())
                .warnings(frames.alignment().warnings())
                .warnings(verdict.warnings())
                .verdict(verdict)
                .crossCheck(fitting.pair(), wiring, () -> frames.noise(modelError), execution)
                .section("frames", AutoRecord.frames(matched))
                .section("quality", AutoRecord.quality(matched, verdict));
        solved.patches().ifPresent(map -> result.section(SolutionFile.SKY_MAPS, SolutionFile.maps(map)));
        return fitting.fit().isPresent()
                ? result.fit(fitting.fit().get(), execution)
                : result.parameters(saved.orElseThrow().parameters());
    }

    /** An offset in whole pixels is one way of giving the alignment. */
    private Options alignmentOptions() {
        Options options = given.section(AlignOptions.GROUP);
        Optional<Options> offset = given.values().find(Keys.REFERENCE_OFFSET);
        if (offset.isEmpty()) {
            return options;
        }
        if (options.isGiven(AlignOptions.DX) || options.isGiven(AlignOptions.DY)) {
            throw new ConfigurationException(
                    "referenceOffset and align.dx or align.dy both place the reference; drop one");
        }
        return options.with(AlignOptions.DX, List.of((double) offset.get().get(Keys.OFFSET_X)))
                .with(AlignOptions.DY, List.of((double) offset.get().get(Keys.OFFSET_Y)));
    }

    private static Configuration withSky(Configuration configuration, Inspection convolved) {
        return configuration.section(Keys.PREPARE).find(Keys.REMOVE_SKY).orElse(false)
                ? configuration.orElse(Keys.PREPARE, Keys.REFERENCE_SKY, convolved.skyLevel())
                : configuration;
    }

    /** A radius alone keeps the basis open. Any other option without a type can only mean the default type. */
    private static Configuration withBasisType(Configuration configuration) {
        Options section = configuration.section(PartKind.BASIS);
        boolean open = configuration.plugin(PartKind.BASIS).options().stream()
                .filter(section::isGiven)
                .allMatch(option -> option.name().equals("radius"));
        return open ? configuration : configuration.withTypeFixed(PartKind.BASIS);
    }

    private int radius(Configuration configuration, int suitable) {
        if (saved.isPresent()) {
            return saved.get().solution().kernel().radius();
        }
        if (!configuration.isGiven(PartKind.BASIS)) {
            return suitable;
        }
        int radius = 0;
        for (BasisFunction function : wiring.basis(configuration).functions()) {
            for (KernelPixel pixel : function.pixels()) {
                radius = Math.max(radius, Math.max(Math.abs(pixel.r()), Math.abs(pixel.s())));
            }
        }
        return radius;
    }
}
