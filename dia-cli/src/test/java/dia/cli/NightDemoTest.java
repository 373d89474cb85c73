package dia.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NightDemoTest {
    @Test
    void takesARawNightToItsTruth(@TempDir Path folder) throws IOException {
        String out = Run.dia("demo", "--night", "-o", folder).succeeded().out();

        assertThat(error(out, "Arcseconds")).isLessThan(0.001);
        assertThat(error(out, "Transit's depth")).isLessThan(0.3);
        assertThat(error(out, "Supernova's V")).isLessThan(0.03);
        assertThat(error(out, "Supernova's B")).isLessThan(0.03);
        Path report = folder.resolve("again.txt");
        Run.dia(
                        "export",
                        folder.resolve("series"),
                        "--source",
                        "sn",
                        "--format",
                        "aavso",
                        "--observer",
                        "TST01",
                        "--light",
                        "difference",
                        "-o",
                        report)
                .succeeded();
        assertThat(report).hasSameTextualContentAs(folder.resolve("supernova-aavso.txt"));
        assertThat(Files.readAllLines(report))
                .filteredOn(line -> line.contains(",<"))
                .hasSize(6);
        assertThat(folder.resolve("transit.csv")).content().startsWith("BJD_TDB,rel_flux_T1,rel_flux_err_T1,AIRMASS");
        Run.dia("export", folder.resolve("series"), "--source", "sn", "--format", "aavso", "-o", report)
                .wasRefused(Exit.BAD_REQUEST, "--observer");
        Run.dia("demo", "--night", "-o", folder).wasRefused(Exit.BAD_REQUEST, "--overwrite");
    }

    /** A line of the demo's table ends with what was recovered and the truth. */
    private static double error(String out, String name) {
        String[] words = out.lines()
                .filter(line -> line.startsWith(name))
                .findFirst()
                .orElseThrow()
                .split(" +", -1);
        return Math.abs(Double.parseDouble(words[words.length - 1]) - Double.parseDouble(words[words.length - 2]));
    }
}
