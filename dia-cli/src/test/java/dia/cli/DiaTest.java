package dia.cli;

import static dia.cli.Run.dia;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Choosing a command, and the commands that need no frames. */
class DiaTest {
    @Test
    void helpIsAResultOnlyWhenItIsAskedFor() {
        Run asked = dia("--help").succeeded();

        assertThat(asked.out()).contains(Dia.COMMANDS);
        assertThat(dia()).isEqualTo(new Run(Exit.BAD_REQUEST, "", asked.out()));
        assertThat(dia("--version").succeeded().out()).startsWith("dia ");
        for (String command : Dia.COMMANDS) {
            assertThat(dia("help", command).succeeded().out()).contains("Usage: dia " + command, "--config");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            substract a b                 | "substract" is not a command
            subtract a.fits -o d.fits     | TARGET
            subtract a.fits b.fits        | --output
            subtract a b c -o d.fits      | 'c'
            schema --overwrit             | the nearest is --overwrite
            schema --threads 0            | --threads must be from 1
            schema --threads two          | 'two'
            schema --plugins nowhere      | nowhere does not exist
            run nowhere.json              | nowhere.json: no such file
            """)
    void badArgumentsExitWithTwo(String line, String words) {
        dia(List.of(line.split(" "))).wasRefused(Exit.BAD_REQUEST, words);
    }

    @Test
    void hotpantsGetsItsOwnFlagsAndKeepsItsOwnStatuses() {
        dia(List.of("hotpants -hki -tl -100 -inim a -tmplim b -outim c --threads 1".split(" ")))
                .wasRefused(104, "b: no such file");
        dia("hotpants", "-nosuch").wasRefused(1, "\"-nosuch\" is not a flag");
    }

    @Test
    void aResultThatCannotBePrintedIsAFailure() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        StringWriter err = new StringWriter();

        int status = new Dia(new Console(new PrintWriter(closed), new PrintWriter(err), false), () -> {}).run("schema");

        assertThat(status).isEqualTo(Exit.BAD_DATA);
        assertThat(err.toString()).contains("standard output could not be written");
    }

    @Test
    void theSchemaAndTheComponentsComeFromTheDeclarations() {
        String schema = dia("schema").succeeded().out();

        assertThat(Run.number(schema, "properties", "fit", "properties", "iterations", "maximum"))
                .isEqualTo(100);
        assertThat(Run.at(schema, "additionalProperties").describe()).isEqualTo("false");
        assertThat(dia("components").succeeded().out())
                .contains("basis: gaussian", "fit.iterations: a whole number from 1 to 100; default 3");
    }

    @Test
    void theDemoFindsItsTransientAndLeavesAJobThatRepeatsIt(@TempDir Path folder) throws IOException {
        String out = dia("demo", "-o", folder).succeeded().out();
        byte[] difference = Files.readAllBytes(folder.resolve("difference.fits"));

        assertRecovered(out, "Photometric scale at (50, 460)", 0.02);
        assertRecovered(out, "Transient's x", 0.002);
        assertRecovered(out, "Transient's y", 0.002);
        assertRecovered(out, "Transient's flux", 0.1);
        assertThat(out.strip()).endsWith(folder.resolve("report.html").toString());
        assertThat(Files.readString(folder.resolve("report.html")))
                .containsPattern("x, y</dt><dd>33[12]\\.\\d+, 202\\.");
        dia("demo", "-o", folder).wasRefused(Exit.BAD_REQUEST, "--overwrite");
        Files.delete(folder.resolve("difference.fits"));
        dia("run", folder.resolve("job.json"), "--overwrite").succeeded();
        assertThat(folder.resolve("difference.fits")).hasBinaryContent(difference);
    }

    private static void assertRecovered(String out, String figure, double tolerance) {
        String[] cells = out.lines()
                .filter(line -> line.startsWith(figure))
                .findFirst()
                .orElseThrow()
                .split(" +");
        double ratio = Double.parseDouble(cells[cells.length - 2]) / Double.parseDouble(cells[cells.length - 1]);
        assertThat(ratio).as(figure).isCloseTo(1, within(tolerance));
    }
}
