package dia.pipeline.pair;

import static dia.pipeline.pair.AutoPair.GRID;
import static dia.pipeline.pair.AutoPair.NEW;
import static dia.pipeline.pair.AutoPair.SCALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.match.Grade;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.statistics.Robust;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoProcedureTest {
    private static final AutoPair USUAL = AutoPair.of(2.9, 3.8);
    private static final AutoPair SHARPER_TARGET = AutoPair.of(3.9, 2.8);

    private static void isClean(AutoPair pair, PairResult result) {
        assertThat(pair.chiSquaredOnStars(result)).isBetween(0.6, 1.5);
        assertThat(AutoPair.scatter(result)).isCloseTo(1, within(0.05));
        assertThat(pair.recovered(result)).isCloseTo(0.99, within(0.04));
    }

    @ParameterizedTest
    @CsvSource({"2.9, 3.8, REFERENCE", "3.2, 3.2, REFERENCE", "3.9, 2.8, TARGET"})
    void theSharperFrameIsConvolvedAndTheDifferenceKeepsTheTargetsUnits(
            double referenceFwhm, double targetFwhm, Convolved convolved) {
        AutoPair pair = AutoPair.of(referenceFwhm, targetFwhm);
        PairResult result = pair.subtract("{}");

        isClean(pair, result);
        assertThat(result.configuration().values().get(Keys.CONVOLVE)).isEqualTo(convolved);
        assertThat(result.photometricScale()).isCloseTo(SCALE, within(0.012));
        assertThat(FitKeys.degrees(result.configuration()).scale()).isZero();
        assertThat(result.grade()).contains(Grade.GOOD);
        LocalMatch local = result.matched().orElseThrow().at(100, 100);
        assertThat(local.onTarget().sum()).isCloseTo(1, within(1e-9));
        assertThat(local.onReference().sum()).isCloseTo(result.photometricScale(), within(1e-9));
        double sky = local.targetSkyVariance() * local.onTarget().sumOfSquares()
                + local.referenceSkyVariance() * local.onReference().sumOfSquares();
        assertThat(Robust.median(Arrays.stream(result.variance().toDoubleArray())
                                .filter(Double::isFinite)
                                .toArray())
                        / sky)
                .isCloseTo(1, within(0.08));
    }

    @Test
    void framesThatAreEachSharperInOneDirectionAreBlurredFirst() {
        AutoPair pair = AutoPair.of(
                Psf.moffat(2.7, 4).elongated(1.5, 0), Psf.moffat(2.7, 4).elongated(1.7, 90));
        PairResult result = pair.subtract("{}");

        isClean(pair, result);
        assertThat(result.configuration().section(Keys.PREPARE).get(Keys.TARGET_BLUR))
                .isBetween(1.0, 1.6);
    }

    @Test
    void undersampledFramesAreBothBlurred() {
        AutoPair pair = AutoPair.of(1.4, 1.5);
        PairResult result = pair.subtract("{}");

        assertThat(result.solution().preparation().referenceBlur()).isEqualTo(1);
        assertThat(result.solution().preparation().targetBlur()).isEqualTo(1);
        assertThat(pair.chiSquaredOnStars(result)).isLessThan(1.6);
        assertThat(pair.recovered(result)).isCloseTo(1, within(0.04));
    }

    @Test
    void aCloudGetsAVaryingScale() {
        AutoPair pair = USUAL.later(
                USUAL.after().withTransparency(Surface.plane(0.6, 0.2, -0.1)).rotated(20));
        PairResult result = pair.subtract("{}");

        isClean(pair, result);
        Image scale = result.plane(ExtraPlane.SCALE);
        assertThat(scale.get(60, 130)).isCloseTo(0.6 + 0.2 * GRID.eta(60), within(0.015));
        assertThat(scale.get(140, 220)).isCloseTo(0.6 - 0.1 * GRID.xi(220), within(0.015));
    }

    @Test
    void theBrightestStarsMayVaryWithoutDraggingTheScale() {
        AutoPair pair = USUAL.in(AutoPair.STARS.with(
                Source.variable(60, 60, time -> 6e5 * (1 + 0.15 * time)),
                Source.variable(210, 190, time -> 5e5 * (1 + 0.05 * time)),
                Source.variable(80, 200, time -> 1e5 * (1 + 3 * time))));
        PairResult result = pair.subtract("{}");

        isClean(pair, result);
        assertThat(result.photometricScale()).isCloseTo(SCALE, within(0.012));
    }

    @Test
    void aFewStarsAreEnoughAndATransientOnAGalaxyKeepsItsFlux() {
        Source host = Source.galaxy(NEW.x() + 2, NEW.y(), 4e5, 7, 0.7, 30);
        AutoPair pair = USUAL.in(Sky.of(GRID, 8).withStars(10, 2e4, 1.5e5).with(NEW, host));
        PairResult result = pair.subtract("{}");

        assertThat(pair.recovered(result)).isCloseTo(0.99, within(0.06));
        assertThat(result.photometricScale()).isCloseTo(SCALE, within(0.02));
        assertThat(result.parameters()).isLessThan(80);
    }

    @Test
    void theMaskAndThePlanesSpeakOfTheRightFrameWhenTheTargetIsConvolved() {
        Image pixels = SHARPER_TARGET.target().pixels();
        Frame holed = Frame.of(
                "target",
                pixels.with((x, y) -> Math.abs(x - 50) < 9 && Math.abs(y - 50) < 9 ? Double.NaN : pixels.get(x, y)));
        PairResult result = PairJob.fromJson("{}").subtract(SHARPER_TARGET.reference(), holed, Execution.sequential());

        assertThat(result.mask().get(50, 50)).isEqualTo(MaskBit.BAD.value());
        assertThat(result.plane(ExtraPlane.BACKGROUND).get(140, 130)).isCloseTo(1400 - SCALE * 900, within(12.0));
        Image model = result.plane(ExtraPlane.MODEL);
        assertThat(Robust.median(model.crop(90, 140, new Grid(90, 90)).toDoubleArray()))
                .isCloseTo(1400, within(12.0));
    }

    @Test
    void theRecordedConfigurationRepeatsTheRunOnOtherThreads() {
        PairResult first = SHARPER_TARGET.subtract("{}");
        PairResult again = PairJob.fromJson(first.configuration().toJson())
                .subtract(
                        SHARPER_TARGET.reference(),
                        SHARPER_TARGET.target(),
                        Execution.on(ForkJoinPool.commonPool(), 3));

        assertThat(again.image().toFloatArray()).isEqualTo(first.image().toFloatArray());
        assertThat(again.variance().toFloatArray()).isEqualTo(first.variance().toFloatArray());
        assertThat(again.configuration().toJson())
                .isEqualTo(first.configuration().toJson());
    }

    @Test
    void theDesignAloneIsWhatARunWouldUse() {
        PairJob job = PairJob.fromJson("{}");
        Execution thread = Execution.sequential();
        Inspection reference = job.inspectReference(USUAL.reference(), thread);

        assertThat(job.design(reference, job.inspectTarget(USUAL.target(), thread), thread)
                        .toJson())
                .isEqualTo(USUAL.subtract("{}").configuration().toJson());
    }

    @Test
    void aSavedSolutionIsAppliedToTheFrameThatItWasFittedFor(@TempDir Path folder) throws IOException {
        PairResult first = SHARPER_TARGET.subtract("{}");
        Path file = Files.writeString(folder.resolve("solution.json"), SolutionFile.text(first));
        String solution = "\"solution\": " + JsonWriter.line(Json.of(file.toString()));

        assertThat(SHARPER_TARGET.subtract("{" + solution + "}").image().toFloatArray())
                .isEqualTo(first.image().toFloatArray());
        assertThatThrownBy(() -> SHARPER_TARGET.subtract("{" + solution + ", \"convolve\": \"reference\"}"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("convolve");
    }

    @Test
    void whatIsGivenIsUsedAsGiven() {
        PairResult result = USUAL.subtract("""
                {"basis": {"type": "delta", "radius": 3}, "degrees": {"shape": 1, "background": 0},
                 "noise": {"gain": 4, "readNoise": 6, "modelError": 0}, "saturation": 5000}""");

        assertThat(result.parameters()).isEqualTo(1 + 36 * 3 + 1);
        assertThat(AutoPair.scatter(result)).isGreaterThan(1.25);
        assertThat(result.matched().orElseThrow().reference().saturation()).hasValue(5000);
        assertThat(result.warnings())
                .anyMatch(warning -> warning.contains("set basis.radius to about"))
                .anyMatch(warning -> warning.contains("variance is too low"));
    }

    @Test
    void aRadiusAloneLeavesTheRestOfTheBasisToBeChosen() {
        PairResult result = USUAL.subtract("{\"basis\": {\"radius\": 11}}");

        assertThat(result.configuration().plugin(PartKind.BASIS).name()).isEqualTo("gaussian");
        assertThat(result.solution().kernel().radius()).isEqualTo(11);
    }

    @ParameterizedTest
    @CsvSource({"1", "2"})
    void aRadiusTooSmallForAFreeFormBasisIsStillUsed(int radius) {
        PairResult result = AutoPair.of(3.2, 3.3).subtract("{\"basis\": {\"radius\": " + radius + "}}");

        assertThat(result.solution().kernel().radius()).isEqualTo(radius);
    }

    @Test
    void aCrowdInVeryPoorSeeingDoesNotCastDoubtOnARightScale() {
        PairResult result = AutoPair.of(3, 11).subtract("{}");

        assertThat(result.photometricScale()).isCloseTo(SCALE, within(0.02));
        assertThat(result.grade()).contains(Grade.GOOD);
    }

    @Test
    void aGalaxyAloneIsEnoughForFramesThatShareTheirPixels() {
        AutoPair pair = USUAL.in(Sky.of(GRID, 1).with(Source.galaxy(140, 130, 2e7, 40, 0.7, 30)));
        PairResult result = pair.later(USUAL.after().shifted(0, 0)).subtract("{\"align\": {\"from\": \"pixels\"}}");

        assertThat(result.photometricScale()).isCloseTo(SCALE, within(0.02));
        assertThat(AutoPair.scatter(result)).isCloseTo(1, within(0.05));
        assertThat(result.grade()).contains(Grade.FAIR);
    }

    @Test
    void aFrameLessItselfIsZero() {
        Frame frame = USUAL.reference();
        PairResult result = PairJob.fromJson("{}").subtract(frame, frame, Execution.sequential());

        assertThat(result.photometricScale()).isCloseTo(1, within(1e-4));
        assertThat(AutoPair.scatter(result)).isLessThan(0.01);
    }

    @Test
    void aFitThatLeavesTheStarsIsRefused() {
        assertThatThrownBy(() -> AutoPair.of(2.5, 7).subtract("{\"basis\": {\"type\": \"delta\", \"radius\": 0}}"))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("the subtraction of reference from target failed", "bright stars");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "convolve": "target"          | convolve
            "align": {"dx": [1]}          | align
            "noise": {"modelError": 0.01} | noise.modelError
            "masks": {"findDefects": true}| masks.findDefects
            "prepare": {"skyCell": 32}    | prepare.skyCell
            """)
    void thePlainPresetRefusesWhatItWouldNotDo(String member, String key) {
        assertThatThrownBy(() -> USUAL.subtract("{\"preset\": \"plain\", " + member + "}"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith(key + ":");
    }
}
