package dia.pipeline.pair;

import com.google.inject.Inject;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.align.Alignment;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.StageKeys;
import dia.pipeline.configuration.StageKeys.Measured;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.Direction;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.plan.SourceWeights;
import java.util.Arrays;
import java.util.List;

/** Writes what the stages chose into a copy of the given configuration, which then repeats the run. No stage reads it. */
final class RunRecord {
    private final Configuration given;
    private final NoiseChoice noise;

    @Inject
    RunRecord(Configuration given, NoiseChoice noise) {
        this.given = JobKeys.withoutJob(given);
        this.noise = noise;
    }

    static Convolved convolved(Direction direction) {
        return direction.convolvesTarget() ? Convolved.TARGET : Convolved.REFERENCE;
    }

    /** With everything that comes before the choice of a model. */
    Configuration of(DesignRequest request, Direction direction) {
        AlignedPair pair = request.pair();
        Alignment alignment = pair.alignment();
        Configuration record = inspected(pair.reference(), pair.target())
                .without(Keys.REFERENCE_OFFSET)
                .with(AlignOptions.GROUP, AlignOptions.DX, alignment.transform().dx())
                .with(AlignOptions.GROUP, AlignOptions.DY, alignment.transform().dy())
                .with(AlignOptions.GROUP, AlignOptions.METHOD, alignment.method())
                .with(Keys.CONVOLVE, convolved(direction))
                .with(Keys.PREPARE, Keys.REFERENCE_BLUR, direction.referenceBlur())
                .with(Keys.PREPARE, Keys.TARGET_BLUR, direction.targetBlur());
        double sky = request.skyToRemove(direction.convolvesTarget() ? pair.target() : pair.reference());
        return sky != 0 || given.section(Keys.PREPARE).find(Keys.REMOVE_SKY).orElse(false)
                ? record.with(Keys.PREPARE, Keys.REFERENCE_SKY, sky)
                : record;
    }

    Configuration of(DesignRequest request, FitPlan plan) {
        Configuration record = of(request, plan.direction())
                .with(FitKeys.DEGREES, FitKeys.SCALE, plan.degrees().scale())
                .with(FitKeys.DEGREES, FitKeys.SHAPE, plan.degrees().shape())
                .with(FitKeys.DEGREES, FitKeys.BACKGROUND, plan.degrees().background())
                .with(FitKeys.FIT, FitKeys.SMOOTHNESS, plan.smoothness())
                .with(PartKind.NOISE, Keys.MODEL_ERROR, plan.modelError());
        record = record.withChoice(PartKind.BASIS, plan.basis().orElseGet(() -> given.choice(PartKind.BASIS)))
                .withChoice(PartKind.SELECTOR, plan.selector().orElseGet(() -> given.choice(PartKind.SELECTOR)));
        record = plan.variation().isPresent()
                ? record.withChoice(PartKind.VARIATION, plan.variation().get())
                : record;
        double clip = plan.clip().orElse(Double.POSITIVE_INFINITY);
        record = Double.isFinite(clip) ? record.with(FitKeys.FIT, FitKeys.CLIP, clip) : record;
        record = plan.allowsForErrorsInVariables()
                ? record.with(FitKeys.FIT, FitKeys.ERRORS_IN_VARIABLES, true)
                : record;
        SourceWeights weights = plan.weights();
        if (weights.discs().isEmpty()) {
            return GivenFit.selectorAvoids(record) ? record : record.with(StageKeys.DESIGN, StageKeys.AVOID, List.of());
        }
        return record.with(
                        StageKeys.DESIGN,
                        StageKeys.AVOID,
                        weights.excluded().stream()
                                .map(at -> List.of(at.x() + 1, at.y() + 1))
                                .toList())
                .with(
                        StageKeys.DESIGN,
                        StageKeys.WEIGHTS,
                        weights.weakened().stream()
                                .map(disc -> List.of(
                                        disc.centre().x() + 1.0, disc.centre().y() + 1.0, disc.weight()))
                                .toList())
                .with(StageKeys.DESIGN, StageKeys.AVOID_RADIUS, weights.radius());
    }

    private Configuration inspected(Inspection reference, Inspection target) {
        Configuration record = noise.filledIn(
                Inputs.withSaturation(
                        InspectionStep.withDefectsAndMasks(given), reference.saturation(), target.saturation()),
                target);
        // Written out, the key would count as asking for a plane that the noise model has just replaced.
        boolean open = !given.section(PartKind.NOISE).isGiven(Keys.ATTACHED_VARIANCE)
                && !(noise.usesModel(target) && target.hasOwnVariance());
        record = open ? record.with(PartKind.NOISE, Keys.ATTACHED_VARIANCE, true) : record;
        List<Measured> before =
                given.section(StageKeys.INSPECT).find(StageKeys.MEASURED).orElse(List.of());
        List<Measured> measured = Arrays.stream(Measured.values())
                .filter(key -> before.contains(key) || isMeasured(key, target))
                .toList();
        return record.with(StageKeys.INSPECT, StageKeys.MEASURED, measured);
    }

    private boolean isMeasured(Measured key, Inspection target) {
        return switch (key) {
            case GAIN -> noise.stated(NoiseChoice.GAIN).isEmpty();
            case READ_NOISE -> noise.stated(NoiseChoice.READ_NOISE).isEmpty() && noise.usesModel(target);
            case SATURATION -> !given.values().isGiven(Keys.SATURATION);
            case REFERENCE_SATURATION ->
                !given.values().isGiven(Keys.SATURATION) && !given.values().isGiven(Keys.REFERENCE_SATURATION);
        };
    }
}
