package dia.pipeline.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.basis.BasisSet;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.api.plugin.Options;
import dia.api.selection.Scene;
import dia.basis.delta.DeltaBasis;
import dia.core.FitSettings;
import dia.core.Subtraction;
import dia.core.Subtractor;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import dia.core.model.Solution;
import dia.core.noise.CcdNoise;
import dia.core.run.Execution;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.solver.ojalgo.CholeskySolver;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import org.junit.jupiter.api.Test;

class CrossCheckTest {
    private static final Grid GRID = new Grid(160, 140);
    private static final Surface CLOUD = Surface.plane(0.8, 0.3, -0.1);
    private static final Sky SKY = Sky.of(GRID, 1)
            .withStars(60, 1e3, 3e4)
            .with(
                    Source.star(30, 40, 4e5),
                    Source.star(130, 25, 4e5),
                    Source.star(25, 110, 4e5),
                    Source.star(135, 100, 4e5));
    private static final Image REFERENCE =
            SKY.observe(Exposure.of(Psf.gaussian(2.5), 300), Ccd.of(100, 0), 1).image();
    private static final Image TARGET = SKY.observe(
                    Exposure.of(Psf.gaussian(3), 700).withTransparency(CLOUD), Ccd.of(1, 5), 2)
            .image();
    private static final ImagePair PAIR = ImagePair.of(REFERENCE, TARGET);
    private static final BasisSet BASIS = () -> DeltaBasis.circle(3).functions().stream()
            .map(function -> function.withDegree(1))
            .toList();
    private static final NoiseModel NOISE = CcdNoise.of(1, 5);
    private static final FitSettings VARYING = FitSettings.defaults().withDegrees(new Degrees(1, 1, 1));

    private static Agreement check(ImagePair pair, FitSettings settings, NoiseModel noise, boolean knownBasis) {
        Subtraction result = new Subtractor(BASIS, noise, Scene::usable, new CholeskySolver(), settings).subtract(pair);
        Solution solution = result.fit().solution();
        return new CrossCheck(knownBasis ? BASIS : CrossCheck.pixelsOf(solution), noise, new CholeskySolver(), 0)
                .compare(
                        pair,
                        solution,
                        result.difference().mask(),
                        Options.of(CheckKeys.GRID, 2),
                        Execution.sequential());
    }

    private static void assertTrueScales(Agreement agreement) {
        assertThat(agreement.stamps())
                .hasSize(4)
                .allSatisfy(stamp -> assertThat(stamp.scale().local())
                        .isCloseTo(CLOUD.at(GRID.eta(stamp.x()), GRID.xi(stamp.y())), within(0.02)));
    }

    @Test
    void stampsOnTheBrightestStarsAgreeWithARightModel() {
        Agreement agreement = check(PAIR, VARYING, NOISE, true);
        assertTrueScales(agreement);
        assertThat(agreement.stamps()).extracting(StampFit::x).containsExactly(30, 130, 25, 135);
        assertThat(agreement.stamps())
                .allSatisfy(stamp -> assertThat(Math.abs(stamp.background().excess()))
                        .isLessThan(4 * stamp.background().sigma()));
        assertThat(agreement.warnings()).isEmpty();
        assertThat(JsonWriter.line(agreement.toJson())).containsPattern("\"x\": ?31, ?\"y\": ?41");
    }

    @Test
    void aConstantScaleUnderCloudIsCaught() {
        Agreement agreement =
                check(PAIR, VARYING.withDegrees(new Degrees(0, 1, 1)).withoutClipping(), NOISE, false);
        assertTrueScales(agreement);
        assertThat(agreement.disagreeing()).isEqualTo(4);
        assertThat(agreement.warnings()).singleElement().asString().contains("4 of 4 stamps", "degrees.scale");
    }

    @Test
    void stampsFollowTheOffsetAndThePreparation() {
        Image moved = REFERENCE.crop(-7, 4, new Grid(180, 150));
        ImagePair pair = ImagePair.offset(Frame.of("r", moved), Frame.of("t", TARGET), 7, -4);
        Preparation steps =
                Preparation.none().withReferenceSky(300).withReferenceBlur(0.5).withTargetBlur(0.6);
        Agreement agreement = check(pair, VARYING.withPreparation(steps), NOISE, true);
        assertTrueScales(agreement);
        assertThat(agreement.stamps())
                .allSatisfy(stamp -> assertThat(stamp.background().local()).isCloseTo(700, within(6.0)));
    }

    @Test
    void theNoiseModelIsAskedAboutTheStampsOwnPlace() {
        NoiseModel noisierOnTheRight = (x, y, expected) -> (x < 80 ? 1 : 100) * NOISE.variance(x, y, expected);
        Agreement agreement = check(PAIR, VARYING, noisierOnTheRight, true);
        double left = agreement.stamps().get(0).scale().sigma();
        assertThat(agreement.stamps().get(1).scale().sigma() / left).isBetween(7.0, 14.0);
    }

    @Test
    void maskedStarsAndHotPixelsAreNotChosen() {
        Mask mask = Mask.whereNonZero(TARGET.with((x, y) -> x == 31 && y == 40 ? 1 : 0));
        Image hot = TARGET.with((x, y) -> x == 100 && y == 50 ? 1e7 : TARGET.get(x, y));
        StampStars stars = new StampStars(ImagePair.of(REFERENCE, hot), mask, 3);
        assertThat(stars.brightest(0, 0, 2).orElseThrow().x()).isNotEqualTo(30);
        assertThat(stars.brightest(1, 0, 2).orElseThrow().x()).isEqualTo(130);
    }

    private static PairResult subtract(String more) {
        String json = "{\"preset\": \"plain\", \"basis\": {\"radius\": 3}, \"noise\": {\"gain\": 1, \"readNoise\": 5}"
                + more + "}";
        return PairJob.fromJson(json).subtract(PAIR.reference(), PAIR.target(), Execution.sequential());
    }

    @Test
    void aKeySwitchesItOn() {
        assertThat(subtract("").crossCheck()).isEmpty();
        assertThat(subtract(", \"crossCheck\": {\"grid\": 2}").crossCheck().orElseThrow())
                .startsWith("4 of 4 stamps agree");
    }

    @Test
    void theAutoPresetIsCheckedEvenWhenItConvolvesTheTarget() {
        PairResult result = PairJob.fromJson("{\"crossCheck\": {\"grid\": 2}}")
                .subtract(PAIR.target(), PAIR.reference(), Execution.sequential());
        assertThat(result.choices()).anyMatch(choice -> choice.contains("convolve the target"));
        assertThat(result.crossCheck().orElseThrow()).startsWith("4 of 4 stamps agree");
    }

    @Test
    void stampsThatAreTooSmallGiveAWarningAndNoVerdict() {
        PairResult result = subtract(", \"crossCheck\": {\"grid\": 2, \"halfWidth\": 2}");
        assertThat(result.crossCheck()).contains("no stamp could be fitted");
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("crossCheck.halfWidth"));
    }
}
