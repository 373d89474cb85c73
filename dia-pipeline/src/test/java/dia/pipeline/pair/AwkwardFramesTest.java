package dia.pipeline.pair;

import static dia.pipeline.pair.AutoPair.GRID;
import static dia.pipeline.pair.AutoPair.SCALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.StageKeys;
import dia.pipeline.match.Grade;
import dia.pipeline.statistics.Robust;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pairs for which Gaussians, a polynomial sky or each frame's own noise are not enough. */
class AwkwardFramesTest {
    private static final AutoPair USUAL = AutoPair.of(2.9, 3.4);

    private static PairResult subtract(String json, Frame reference, Frame target) {
        return PairJob.fromJson(json).subtract(reference, target, Execution.sequential());
    }

    private static double cloud(double x, double y) {
        return 50 * Math.sin(x / 24) * Math.cos(y / 27);
    }

    private static Frame moonlit(Frame frame) {
        return Frame.of("target", frame.pixels().with((x, y) -> frame.pixels().get(x, y) + cloud(x, y)));
    }

    /** The mean of exposures between which the telescope moved by these offsets. */
    private static Frame smeared(AutoPair pair, double[]... offsets) {
        double[] light = new double[GRID.pixels()];
        for (double[] offset : offsets) {
            double[] part = pair.sky()
                    .draw(pair.after().shifted(4.4 + offset[0], -2.7 + offset[1]))
                    .toDoubleArray();
            for (int i = 0; i < light.length; i++) {
                light[i] += part[i] / offsets.length;
            }
        }
        return Frame.of("smeared", pair.ccd().record(Image.wrap(GRID, light), 2).image());
    }

    @ParameterizedTest
    @CsvSource({"2.9, 3.8", "3.9, 2.8"})
    void patchySkyIsMappedAndLeavesTheScaleAndTheSourceAlone(double referenceFwhm, double targetFwhm) {
        AutoPair pair = AutoPair.of(referenceFwhm, targetFwhm);
        PairResult result = subtract("{}", pair.reference(), moonlit(pair.target()));

        assertThat(result.photometricScale()).isCloseTo(SCALE, within(0.015));
        assertThat(pair.recovered(result)).isCloseTo(0.99, within(0.05));
        assertThat(result.grade()).contains(Grade.GOOD);
        assertThat(result.plane(ExtraPlane.BACKGROUND).get(113, 170))
                .isCloseTo(1400 - SCALE * 900 + cloud(113, 170), within(20.0));
        Image model = result.plane(ExtraPlane.MODEL);
        Image light = pair.sky()
                .draw(AutoPair.of(referenceFwhm, Math.max(referenceFwhm, targetFwhm))
                        .after());
        Image left = model.with((x, y) -> model.get(x, y) - light.get(x, y) - cloud(x, y));
        assertThat(Robust.median(left.crop(105, 162, new Grid(16, 16)).toDoubleArray()))
                .isCloseTo(0, within(20.0));
    }

    @Test
    void aMapOfTheSkyIsRepeatedFromTheConfigurationAndFromTheSolution(@TempDir Path folder) throws IOException {
        Frame target = moonlit(USUAL.target());
        PairResult first = subtract("{}", USUAL.reference(), target);
        Path file = Files.writeString(folder.resolve("solution.json"), SolutionFile.text(first));
        String solution = "{\"solution\": " + JsonWriter.line(Json.of(file.toString())) + "}";

        assertThat(first.configuration().section(Keys.PREPARE).find(Keys.SKY_CELL))
                .contains(32);
        for (String json : new String[] {first.configuration().toJson(), solution}) {
            assertThat(subtract(json, USUAL.reference(), target).image().toFloatArray())
                    .isEqualTo(first.image().toFloatArray());
        }
    }

    @Test
    void aMapOfTheSkyCanBeTurnedOffButNotMadeAsFineAsStars() {
        PairResult result = subtract("{\"prepare\": {\"skyCell\": 0}}", USUAL.reference(), moonlit(USUAL.target()));

        assertThat(result.warnings()).anyMatch(warning -> warning.contains("scatters"));
        assertThatThrownBy(() -> USUAL.subtract("{\"prepare\": {\"skyCell\": 5}}"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("prepare.skyCell");
    }

    @Test
    void aCometIsNotTakenForPatchySky() {
        Image plain = USUAL.target().pixels();
        Image comet =
                plain.with((x, y) -> plain.get(x, y) + 200 * Math.exp(-Math.pow(Math.hypot(x - 70, y - 190) / 14, 2)));
        PairResult result = subtract("{}", USUAL.reference(), Frame.of("target", comet));

        assertThat(result.configuration().section(Keys.PREPARE).find(Keys.SKY_CELL))
                .isEmpty();
        assertThat(Robust.median(result.image().crop(67, 187, new Grid(7, 7)).toDoubleArray()))
                .isCloseTo(190, within(25.0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theFrameWithSingleStarsIsConvolvedIntoTheOneWithDoubleStars(boolean inTarget) {
        Frame doubled = smeared(USUAL, new double[] {0, 0}, new double[] {0, 0}, new double[] {9, -5});
        PairResult result =
                inTarget ? subtract("{}", USUAL.reference(), doubled) : subtract("{}", doubled, USUAL.reference());

        assertThat(result.configuration().values().get(Keys.CONVOLVE))
                .isEqualTo(inTarget ? Convolved.REFERENCE : Convolved.TARGET);
        assertThat(result.photometricScale() / (inTarget ? SCALE : 1 / SCALE)).isCloseTo(1, within(0.025));
        assertThat(result.warnings()).anyMatch(warning -> warning.matches(".*second image at \\((9|10), -5\\).*"));
    }

    @Test
    void aHaloGetsALargerKernelAndLosesLessOfTheScale() {
        Sky sky = Sky.of(GRID, 6);
        for (int k = 0; k < 12; k++) {
            int row = k / 4;
            sky = sky.with(Source.star(36 + 64.3 * (k % 4) + 5 * row, 45 + 80.4 * row + k * k % 7, 2e5 + 3e4 * k));
        }
        AutoPair pair = AutoPair.of(Psf.moffat(2.8, 5), Psf.moffat(3.6, 2)).in(sky);
        PairResult result = pair.subtract("{}");
        PairResult small = pair.subtract("{\"basis\": {\"radius\": 8}}");

        assertThat(result.solution().kernel().radius()).isBetween(12, 25);
        // Of a Moffat profile with beta 2 and a FWHM of 3.6, this share lies within the kernel.
        double enclosed = 1 - 1 / (1 + Math.pow((result.solution().kernel().radius() + 1) / 2.8, 2));
        assertThat(result.photometricScale() / SCALE).isCloseTo(enclosed, within(0.01));
        assertThat(small.photometricScale() / SCALE).isLessThan(0.95);
    }

    @Test
    void aRingIsFollowedBySinglePixels() {
        AutoPair pair = AutoPair.of(2.4, 2.5).in(Sky.of(GRID, 4).withStars(24, 1e5, 1e6));
        double[][] ring = new double[14][];
        for (int k = 0; k < ring.length; k++) {
            ring[k] = new double[] {4.5 * Math.cos(k * Math.PI / 7), 4.5 * Math.sin(k * Math.PI / 7)};
        }
        PairResult result = subtract("{}", pair.reference(), smeared(pair, ring));

        assertThat(result.choices()).anyMatch(choice -> choice.contains("free-form"));
        assertThat(result.photometricScale()).isCloseTo(SCALE, within(0.01));
        assertThat(result.grade()).contains(Grade.GOOD);
    }

    @Test
    void aCrowdOfUndersampledStarsIsNotCountedAsNoise() {
        Sky crowd = Sky.of(new Grid(100, 100), 2).withMargin(5).withStars(2500, 300, 3e4);
        Exposure exposure = Exposure.of(Psf.moffat(1.4, 3), 150);
        PairResult result = new AutoPair(crowd, exposure, exposure, Ccd.of(500, 100)).subtract("{}");

        assertThat(AutoPair.scatter(result)).isBetween(0.75, 1.2);
    }

    @Test
    void anUndersampledFrameThatFillsItsReferenceKeepsItsNoiseInItsFluxes() {
        AutoPair sharp = AutoPair.of(1.6, 1.6);
        Image own = sharp.target().pixels();
        Image other = sharp.sky().observe(sharp.after(), sharp.ccd(), 9).image();
        Frame stack = Frame.of("stack", own.with((x, y) -> 0.85 * own.get(x, y) + 0.15 * other.get(x, y)));
        PairResult result = subtract(
                "{}", stack.withHeader(stack.header().with(Card.of("IMCMB001", "target", ""))), sharp.target());

        assertThat(result.matched().orElseThrow().at(100, 100).targetSkyVariance())
                .isCloseTo(709, within(100.0));
    }

    @Test
    void noSkyIsFittedOnATransientThatItsHostOutshines() {
        Source faint = Source.appearing(150.3, 110.6, 40_000, 1);
        Sky sky = Sky.of(GRID, 3).withStars(120, 3e4, 1.5e5).with(faint, Source.galaxy(150, 110, 8e6, 14, 1, 0));
        String json = USUAL.in(sky).subtract("{}").configuration().toJson().replaceAll("\\s", "");

        assertThat(json.substring(json.indexOf("\"avoid\""))).containsPattern("\\[15[56],10[89]]");
    }

    @Test
    void weightsAndStripesAreRepeatedFromTheConfigurationAndFromTheSolution(@TempDir Path folder) throws IOException {
        AutoPair pair = USUAL.in(Sky.of(GRID, 8).withStars(20, 2e4, 4e4).with(Source.star(95.6, 152.7, 2e6)));
        Image plain = pair.target().pixels();
        Frame target = Frame.of("target", plain.with((x, y) -> plain.get(x, y) + (x < 200 ? 0 : 40)));
        PairResult first = subtract("{}", pair.reference(), target);
        Path file = Files.writeString(folder.resolve("solution.json"), SolutionFile.text(first));
        String solution = "{\"solution\": " + JsonWriter.line(Json.of(file.toString())) + "}";

        assertThat(first.configuration().section(StageKeys.DESIGN).get(StageKeys.WEIGHTS))
                .isNotEmpty();
        Image background = first.plane(ExtraPlane.BACKGROUND);
        assertThat(background.get(201, 100) - background.get(198, 100)).isCloseTo(40, within(9.0));
        for (String json : new String[] {first.configuration().toJson(), solution}) {
            assertThat(subtract(json, pair.reference(), target).image().toFloatArray())
                    .isEqualTo(first.image().toFloatArray());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"[5, 5]", "[5, 5, 2]"})
    void aWeightIsAPlaceAndAShare(String weight) {
        assertThatThrownBy(() -> USUAL.subtract("{\"design\": {\"weights\": [" + weight + "]}}"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageStartingWith("design.weights");
    }

    @Test
    void aStarThatOutweighsTheOthersIsNamed() {
        Sky sky = Sky.of(GRID, 8).withStars(6, 2e4, 4e4).with(Source.star(95.6, 152.7, 6e5));

        assertThat(USUAL.in(sky).subtract("{}").warnings()).anyMatch(warning -> warning.contains("(101, 151) holds"));
        assertThat(USUAL.subtract("{}").warnings()).isEmpty();
    }

    @Test
    void aLeadingStarThatChangedByATenthLeavesTheScaleAlone() {
        Sky sky = Sky.of(GRID, 8)
                .withStars(20, 2e4, 4e4)
                .with(Source.variable(95.6, 152.7, time -> 6e5 * (1 - 0.05 * time)));

        assertThat(USUAL.in(sky).subtract("{}").photometricScale()).isCloseTo(AutoPair.SCALE, within(0.012));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 5})
    void aTransientKeepsItsFluxOnAHostThatOutshinesTheStars(double offset) {
        Source host = Source.galaxy(AutoPair.NEW.x() + offset, AutoPair.NEW.y(), 6e6, 8, 1, 0);
        AutoPair pair = USUAL.in(Sky.of(GRID, 8).withStars(14, 2e4, 6e4).with(host, AutoPair.NEW));

        PairResult result = pair.subtract("{}");

        assertThat(pair.recovered(result)).isCloseTo(1, within(0.1));
    }

    @Test
    void aChangeBesideTheLeadingStarKeepsItsFlux() {
        Source leader = Source.star(AutoPair.NEW.x() + 5, AutoPair.NEW.y(), 1.5e6);
        AutoPair pair = USUAL.in(Sky.of(GRID, 8).withStars(40, 4e4, 1e5).with(leader, AutoPair.NEW));

        assertThat(pair.recovered(pair.subtract("{}"))).isCloseTo(1, within(0.15));
    }

    @Test
    void aFewFaintStarsAreEnoughToShowAGradientOfTheScale() {
        Sky sky = Sky.of(GRID, 9).withStars(16, 6e3, 3e4);
        Exposure clouded = USUAL.after().withTransparency(Surface.plane(AutoPair.SCALE, 0.14, 0));

        PairResult result = USUAL.in(sky).later(clouded).subtract("{}");
        Image scale = result.plane(ExtraPlane.SCALE);

        assertThat(scale.get(GRID.width() - 1, 130) - scale.get(0, 130)).isCloseTo(0.14, within(0.04));
        assertThat(result.warnings()).noneMatch(warning -> warning.contains("degree"));
    }

    @Test
    void oneStarConfirmsThatCutOutsShareAGrid() {
        Sky stamp = Sky.of(new Grid(63, 63), 1).with(Source.star(25.3, 36.1, 5e4));
        PairResult result = USUAL.in(stamp).later(USUAL.after().shifted(0, 0)).subtract("{}");

        assertThat(result.photometricScale()).isCloseTo(SCALE, within(0.05));
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("rests on 1 star"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSharpButShallowFrameIsBlurredAndTheDeepOneConvolved(boolean isTarget) {
        AutoPair sharper = AutoPair.of(3.6, 2.8);
        AutoPair pair = sharper.later(sharper.after().withTransparency(Surface.plane(0.08, 0, 0)));
        PairResult result = isTarget
                ? pair.subtract("{}")
                : subtract("{}", /* reference= */ pair.target(), /* target= */ pair.reference());

        assertThat(result.configuration().values().get(Keys.CONVOLVE))
                .isEqualTo(isTarget ? Convolved.REFERENCE : Convolved.TARGET);
        assertThat(result.photometricScale() / (isTarget ? 0.08 : 1 / 0.08)).isCloseTo(1, within(0.04));
        assertThat(result.grade()).contains(Grade.GOOD);
    }

    @Test
    void aScaleThatFaintStarsLeaveUncertainIsSaidToBe() {
        PairResult result = USUAL.later(USUAL.after().withTransparency(Surface.plane(0.015, 0, 0)))
                .subtract("{}");

        assertThat(result.grade()).contains(Grade.FAIR);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("scale is uncertain by"));
    }
}
