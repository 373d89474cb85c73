package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidateCommandTest {
    @Test
    void anExperimentPrintsItsRowsAndDrawsItsFigure(@TempDir Path folder) throws IOException {
        Run run = Run.dia("validate", "counts", "-o", folder).succeeded();

        assertThat(run.out())
                .containsPattern("349 +\\| 349 +\\| equal +\\| pass")
                .contains("All 9 results agree");
        assertThat(Files.readString(folder.resolve("figure-1.svg"))).startsWith("<svg");
        Run.dia("validate", "counts", "-o", folder).wasRefused(Exit.BAD_REQUEST, "figure-1.svg", "--overwrite");
    }

    @Test
    void aSolverThatSpoilsTheAnswerFails() {
        Run run =
                Run.dia("validate", "bias", "--trials", 30, "--set", "solver={\"type\": \"svd\", \"tolerance\": 0.01}");

        assertThat(run.status()).as(run.err()).isEqualTo(Exit.BAD_DATA);
        assertThat(run.out()).contains("30 trials", "FAIL", "results do not agree");
    }

    @Test
    void badArgumentsAreRefused() {
        Run.dia("validate", "--trials", 9).wasRefused(Exit.BAD_REQUEST, "9 trials", "at least 30");
        Run.dia("validate", "clouds").wasRefused(Exit.BAD_REQUEST, "\"clouds\"", "cloud, bias");
    }
}
