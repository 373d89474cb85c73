package dia.pipeline.pair;

import static dia.pipeline.pair.SmallField.HERE;
import static dia.pipeline.pair.SmallField.REFERENCE;
import static dia.pipeline.pair.SmallField.SCALE;
import static dia.pipeline.pair.SmallField.job;
import static dia.pipeline.pair.SmallField.subtract;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.ConfigurationException;
import dia.api.PixelSet;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;
import dia.api.solver.Solver;
import dia.basis.delta.DeltaBasis;
import dia.core.model.Degrees;
import dia.core.wiring.Configuration;
import dia.core.wiring.PartChoice;
import dia.core.wiring.PartKind;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.design.CrossValidatedDesign;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.DesignStage;
import dia.pipeline.plan.Direction;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.stack.Stack;
import dia.pipeline.stack.StackJob;
import dia.solver.ojalgo.CholeskySolver;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Under the auto preset, each kind of part is used as given and loses nothing else. */
class GivenPartsTest {
    private static final Overrides NONE = Overrides.none();

    @ParameterizedTest
    @ValueSource(strings = {"all", "stamps"})
    void aGivenSelectorKeepsTheRejectionOfVariableStars(String type) {
        String json = "{\"selector\": {\"type\": \"" + type + "\"}}";
        Frame brighter = SmallField.frame("target", SmallField.AFTER.at(1), 2);

        PairResult changed = job(json, NONE).subtract(REFERENCE, brighter, HERE);

        assertThat(changed.photometricScale())
                .isCloseTo(subtract(json, NONE).photometricScale(), withinPercentage(0.6));
        PairResult again = PairJob.fromJson(changed.configuration().toJson()).subtract(REFERENCE, brighter, HERE);
        assertThat(again.image().toFloatArray()).isEqualTo(changed.image().toFloatArray());
    }

    @Test
    void aSelectorSeesTheStarsAndNotWhatIsAvoided() {
        List<Scene> seen = new ArrayList<>();
        PixelSelector listening = scene -> {
            seen.add(scene);
            return PixelSet.all(scene.grid());
        };

        subtract(
                "{\"design\": {\"avoid\": [[41, 51]], \"avoidRadius\": 3}}", NONE.with(PixelSelector.class, listening));

        Scene scene = seen.get(0);
        assertThat(scene.stars()).hasSizeGreaterThan(20);
        assertThat(scene.stars().get(0).x())
                .isEqualTo(Math.round(SmallField.SKY.x(SmallField.VARIABLE, SmallField.AFTER)));
        assertThat(List.of(scene.usable().contains(43, 50), scene.usable().contains(44, 50)))
                .containsExactly(false, true);
    }

    @Test
    void aProgramsBasisAndSolverAreUsed() {
        AtomicInteger factorised = new AtomicInteger();
        Solver counting = matrix -> {
            factorised.incrementAndGet();
            return new CholeskySolver().factorise(matrix);
        };

        PairResult result = subtract(
                "{\"degrees\": {\"scale\": 0, \"shape\": 0, \"background\": 0}}",
                NONE.with(BasisSet.class, DeltaBasis.square(5)).with(Solver.class, counting));

        assertThat(result.parameters()).isEqualTo(121 + 1);
        assertThat(factorised).hasValueGreaterThan(3);
        assertThat(result.photometricScale()).isCloseTo(SCALE, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "plain"})
    void aPlaneThatIsAskedForWinsOverTheModelAndOneThatIsNotLoses(String preset) {
        Frame target = Frame.of(
                "target",
                SmallField.SKY
                        .observe(SmallField.AFTER.shifted(0, 0), Ccd.of(2, 6), 2)
                        .image());
        Frame withPlane = target.withVariance(target.pixels()
                .with((x, y) -> target.pixels().get(x, y) / 2 + 9));
        Overrides model = NONE.with(NoiseModel.class, (x, y, expected) -> 50_000);
        String json = "{\"preset\": \"" + preset + "\", \"basis\": {\"radius\": 6}, \"degrees\": {\"shape\": 1}";

        PairResult unasked = job(json + "}", model).subtract(REFERENCE, withPlane, HERE);
        PairResult asked =
                job(json + ", \"noise\": {\"attachedVariance\": true}}", model).subtract(REFERENCE, withPlane, HERE);

        assertThat(unasked.variance().get(30, 30)).isBetween(50_000.0, 52_000.0);
        assertThat(asked.variance().get(30, 30)).isBetween(400.0, 1000.0);
        assertThat(asked.warnings()).anyMatch(warning -> warning.contains("replaces the noise model"));
        assertThat(job(unasked.configuration().toJson(), model)
                        .subtract(REFERENCE, withPlane, HERE)
                        .variance()
                        .get(30, 30))
                .isEqualTo(unasked.variance().get(30, 30));
    }

    @Test
    void aNoiseModelGetsTheHeadersReadNoise() {
        Configuration recorded =
                subtract("{\"noise\": {\"subtractedSky\": 10}}", NONE).configuration();

        assertThat(recorded.describe(PartKind.NOISE)).contains("\"gain\": 2,", "\"readNoise\": 6,");
    }

    @Test
    void aStackUsesTheNoiseModel() {
        List<Frame> frames = List.of(REFERENCE, SmallField.frame("second", Exposure.of(Psf.moffat(2.9, 4), 500), 5));

        Stack stack = StackJob.of(Keys.fromJson("{}"), NONE.with(NoiseModel.class, (x, y, expected) -> 8000))
                .stack(frames, REFERENCE, HERE);

        assertThat(stack.frame().variance().orElseThrow().get(30, 30)).isCloseTo(4000, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{\"noise\": {\"gain\": 2.6}}", "{\"saturation\": 9000}"})
    void eachFrameIsInspectedOnceAndOnceAgainByTheRecord(String json) {
        AtomicInteger inspections = new AtomicInteger();
        Overrides counting = NONE.with(InspectionStage.class, (frame, settings, execution) -> {
            inspections.incrementAndGet();
            return Inspector.inspect(frame, settings, execution);
        });

        PairResult first = subtract(json, counting);
        assertThat(inspections).hasValue(2);
        PairResult again = subtract(first.configuration().toJson(), counting);

        assertThat(inspections).hasValue(4);
        assertThat(again.variance().toFloatArray()).isEqualTo(first.variance().toFloatArray());
    }

    @Test
    void aMeasuredValueThatWasEditedIsUsedAsGiven() {
        String edited = subtract("{}", NONE).configuration().toJson().replace("\"gain\": 2,", "\"gain\": 3,");

        assertThat(subtract(edited, NONE)
                        .matched()
                        .orElseThrow()
                        .target()
                        .noise()
                        .gain())
                .isEqualTo(3);
    }

    @Test
    void whatIsGivenOverrulesADesign() {
        Overrides wilful = NONE.with(
                DesignStage.class,
                (request, execution) -> FitPlan.of(new Direction(true, 0, 0, false, "the target"), new Degrees(2, 2, 2))
                        .withBasis(PartChoice.of("mixed")));

        PairResult result = subtract(
                "{\"convolve\": \"reference\", \"basis\": {\"type\": \"delta\", \"radius\": 6}, \"degrees\": {\"shape\": 0, \"scale\": 0}}",
                wilful);

        assertThat(result.parameters())
                .isEqualTo(DeltaBasis.circle(6).functions().size() + 6);
        assertThat(result.configuration().values().get(Keys.CONVOLVE)).isEqualTo(Convolved.REFERENCE);
    }

    @Test
    void withoutTheGaussianBasisAnotherIsChosen() {
        Overrides without = NONE.with(
                DesignStage.class,
                (request, execution) -> new CrossValidatedDesign()
                        .design(
                                new DesignRequest() {
                                    @Override
                                    public AlignedPair pair() {
                                        return request.pair();
                                    }

                                    @Override
                                    public Solver solver() {
                                        return request.solver();
                                    }

                                    @Override
                                    public Optional<BasisSet> make(PartChoice basis) {
                                        return basis.type().equals("gaussian") ? Optional.empty() : request.make(basis);
                                    }
                                },
                                execution));

        PairResult result = subtract("{}", without);

        assertThat(result.configuration().plugin(PartKind.BASIS).name()).isNotEqualTo("gaussian");
        assertThat(result.photometricScale()).isCloseTo(SCALE, withinPercentage(2));
    }

    @Test
    void thePlainPresetRefusesAStageThatItWouldNotRun() {
        assertThatThrownBy(() -> subtract("{\"preset\": \"plain\", \"design\": {\"type\": \"cross-validated\"}}", NONE))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("design.type");
    }
}
