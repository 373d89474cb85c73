package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Image;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Options;
import dia.core.Difference;
import dia.core.Fit;
import dia.core.FitSettings;
import dia.core.Subtractor;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import dia.core.model.Solution;
import dia.core.noise.VarianceMap;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.core.wiring.Wiring;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.StageKeys;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.plan.DesignStage;
import dia.pipeline.statistics.Robust;
import java.util.List;
import java.util.Optional;

/** The published method: the frames share a grid, the reference is convolved, and nothing is done unasked. */
final class PlainProcedure implements Procedure {
    private static final int SKY_LATTICE = 256;
    private static final double SKY_CLIP = 3;

    private final Configuration given;
    private final Wiring wiring;
    private final NoiseChoice noise;
    private final Frame reference;
    private final Optional<SavedSolution> saved;

    PlainProcedure(
            Configuration configuration,
            Wiring wiring,
            NoiseChoice noise,
            Frame reference,
            Optional<SavedSolution> saved) {
        refuseAutomaticKeys(configuration);
        this.wiring = wiring;
        this.noise = noise;
        this.reference = Inputs.reference(reference, configuration, wiring);
        this.saved = saved;
        Options prepare = configuration.section(Keys.PREPARE);
        boolean measure = prepare.find(Keys.REMOVE_SKY).orElse(false) && !prepare.isGiven(Keys.REFERENCE_SKY);
        given = measure ? configuration.with(Keys.PREPARE, Keys.REFERENCE_SKY, sky(this.reference)) : configuration;
    }

    /** Keys that ask for what only the auto preset does would otherwise be passed over in silence. */
    private static void refuseAutomaticKeys(Configuration configuration) {
        for (PartKind<?> stage : List.of(InspectionStage.KIND, AlignmentStage.KIND, DesignStage.KIND)) {
            refuseIf(configuration.hasType(stage), stage + ".type");
        }
        refuseIf(
                !configuration
                        .section(StageKeys.DESIGN)
                        .find(StageKeys.AVOID)
                        .orElse(List.of())
                        .isEmpty(),
                "design.avoid");
        refuseIf(
                !configuration
                        .section(StageKeys.DESIGN)
                        .find(StageKeys.WEIGHTS)
                        .orElse(List.of())
                        .isEmpty(),
                "design.weights");
        Options align = configuration.section(AlignOptions.GROUP);
        refuseIf(
                AlignOptions.GROUP.type().members().stream()
                                .anyMatch(key -> !key.equals(AlignOptions.FROM) && align.isGiven(key))
                        || align.get(AlignOptions.FROM) == AlignOptions.Source.WCS,
                "align");
        refuseIf(configuration.values().find(Keys.CONVOLVE).equals(Optional.of(Convolved.TARGET)), "convolve");
        refuseIf(configuration.section(PartKind.NOISE).find(Keys.MODEL_ERROR).orElse(0.0) > 0, "noise.modelError");
        refuseIf(configuration.section(Keys.MASKS).find(Keys.FIND_DEFECTS).orElse(false), "masks.findDefects");
        refuseIf(configuration.section(Keys.PREPARE).find(Keys.SKY_CELL).orElse(0) > 0, "prepare.skyCell");
    }

    private static void refuseIf(boolean asked, String key) {
        if (asked) {
            throw new ConfigurationException(
                    key + ": the plain preset does not do this; drop the key, or use the auto preset");
        }
    }

    /** The clipped mean of a lattice of good pixels. Any level near the sky serves, since the fit has a background. */
    private static double sky(Frame frame) {
        Image image = frame.pixels();
        double[] values = new double[SKY_LATTICE * SKY_LATTICE];
        int count = 0;
        for (int y = 0; y < image.height(); y += 1 + image.height() / SKY_LATTICE) {
            for (int x = 0; x < image.width(); x += 1 + image.width() / SKY_LATTICE) {
                if (Double.isFinite(image.get(x, y))
                        && (frame.mask().isEmpty() || frame.mask().get().get(x, y) == 0)) {
                    values[count++] = image.get(x, y);
                }
            }
        }
        if (count == 0) {
            throw new DataException(
                    frame.name() + " has no good pixels from which to measure its sky; check the file and its mask");
        }
        return Robust.clipped(values, count, SKY_CLIP).mean();
    }

    @Override
    public PairResult subtract(Frame frame, Execution execution) {
        Frame target = Inputs.target(frame, given, wiring);
        ImagePair placed = place(target);
        HeaderDefaults defaults = new HeaderDefaults(
                given, reference, target, target.variance().isEmpty() && !wiring.isBound(PartKind.NOISE));
        Configuration configuration = defaults.configuration();
        ImagePair pair = Inputs.saturating(placed, configuration);
        Preparation preparation = Inputs.preparation(configuration);
        NoiseModel model =
                target.variance().<NoiseModel>map(VarianceMap::of).orElseGet(() -> wiring.noise(configuration));
        PairResult.Builder result;
        Optional<BasisSet> basis = Optional.empty();
        if (saved.isPresent()) {
            Solution solution = saved.get().solutionFor(preparation, Convolved.REFERENCE);
            result = PairResult.builder(
                            configuration,
                            pair,
                            solution,
                            Difference.of(pair, solution, model, execution.between(0, 0.9)))
                    .parameters(saved.get().parameters());
        } else {
            basis = Optional.of(wiring.basis(configuration));
            FitSettings settings = FitKeys.settings(
                            configuration, basis.get().functions().size())
                    .withVariation(wiring.part(PartKind.VARIATION, configuration))
                    .withPreparation(preparation);
            Fit fit = new Subtractor(
                            basis.get(),
                            model,
                            wiring.part(PartKind.SELECTOR, configuration),
                            wiring.solver(configuration),
                            settings)
                    .fit(pair, execution.between(0, 0.8));
            Execution rest = execution.between(0.8, 0.9);
            result = PairResult.builder(configuration, pair, fit.solution(), fit.subtract(rest))
                    .fit(fit, rest)
                    .warnings(fit.warnings());
        }
        return result.crossCheck(pair, basis, wiring, () -> model, execution.between(0.9, 1))
                .choices(defaults.choices())
                .warnings(defaults.warnings())
                .warnings(noise.warnings(target.name(), target.variance().isPresent()))
                .build();
    }

    private ImagePair place(Frame target) {
        Optional<Options> offset = given.values().find(Keys.REFERENCE_OFFSET);
        if (offset.isPresent()) {
            return ImagePair.offset(
                    reference,
                    target,
                    offset.get().get(Keys.OFFSET_X),
                    offset.get().get(Keys.OFFSET_Y));
        }
        if (!reference.pixels().grid().equals(target.pixels().grid())) {
            throw new DataException(
                    reference.name() + " has " + reference.pixels().grid() + " pixels and " + target.name() + " has "
                            + target.pixels().grid()
                            + ", but the plain preset needs one grid; align them, or give referenceOffset");
        }
        return ImagePair.of(reference, target);
    }
}
