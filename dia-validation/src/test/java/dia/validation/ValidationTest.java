package dia.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.run.Execution;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.pipeline.configuration.Keys;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** The experiments themselves are run whole by {@code dia validate}. These tests show that their verdicts can fail. */
class ValidationTest {
    private static Setup setup(String json) {
        ConfigurationReader reader = ConfigurationReader.of(Keys.vocabulary(Plugins.installed()));
        return new Setup(
                Keys.read(reader.text(json, "test", Path.of(""))),
                false,
                OptionalInt.empty(),
                1,
                Execution.sequential());
    }

    private static double error(Setup setup, Degrees made, Degrees fitted) {
        String basis = Setup.mixed(4, 1);
        Image reference = setup.starField(64);
        TrueModel truth = new TrueModel(reference, setup.functions(basis), 1, setup.execution());
        ImagePair pair = ImagePair.of(reference, truth.target(made));
        return truth.worstError(setup.subtractor(basis, fitted, 1).fit(pair, setup.execution()));
    }

    @Test
    void onlyTheRightModelRecoversTheCoefficients() {
        Degrees made = new Degrees(1, 2, 1);
        assertThat(error(setup("{}"), made, made)).isLessThan(1e-8);
        for (Degrees poorer : List.of(new Degrees(0, 2, 1), new Degrees(1, 1, 1), new Degrees(1, 2, 0))) {
            assertThat(error(setup("{}"), made, poorer)).isGreaterThan(1e-4);
        }
    }

    @Test
    void aGivenSolverIsTheOneThatIsTried() {
        Degrees made = new Degrees(1, 1, 1);
        assertThat(error(setup("{\"solver\": {\"type\": \"svd\", \"tolerance\": 1e-4}}"), made, made))
                .isGreaterThan(1e-4);
    }

    @Test
    void theCountsHoldAndTheFigureShowsEveryFunction() {
        Outcome outcome = Experiment.COUNTS.run(setup("{}"));
        assertThat(outcome.findings()).hasSize(9).allMatch(Finding::holds);
        assertThat(outcome.figure().get().split("z\"/>", -1)).hasSize(177 + 56 + 1);
    }

    @Test
    void aMeasurementMustLieWithinFourSigma() {
        Measurement paper = new Measurement(-1, 0.03);
        assertThat(Finding.agreeing("B", "b", paper, new Measurement(-0.81, 0.04))
                        .row())
                .contains("-0.810 +- 0.040", "pass");
        assertThat(Finding.agreeing("B", "b", paper, new Measurement(-0.79, 0.04))
                        .row())
                .contains("FAIL");
        assertThat(Measurement.meanOf(new double[] {1, 3})).isEqualTo(new Measurement(2, 1));
    }

    @Test
    void aResultThatIsNotANumberFails() {
        assertThat(List.of(
                        Finding.below("", "", "", Double.NaN, 1),
                        Finding.above("", "", "", Double.NaN, 1),
                        Finding.agreeing("", "", Measurement.exactly(1), new Measurement(Double.NaN, 1))))
                .noneMatch(Finding::holds);
    }

    @Test
    void keysThatWouldBeIgnoredAreRefused() {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> setup("{\"degrees\": {\"scale\": 2}, \"noise\": {\"gain\": 3}}"))
                .withMessageStartingWith("degrees, noise: cannot be given");
    }

    @Test
    void experimentsAreChosenByName() {
        assertThat(Experiment.named(List.of("bias", "counts"))).containsExactly(Experiment.COUNTS, Experiment.BIAS);
        assertThat(Experiment.named(List.of())).containsExactly(Experiment.values());
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> Experiment.named(List.of("bais")))
                .withMessageContaining("counts, recovery, noise, cloud, bias");
    }
}
