package dia.cli;

import static dia.cli.Run.dia;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.MaskBit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A stranger's jar, compiled against the API alone, replaces each part, and is named when it misbehaves. */
class PluginsTest {
    private static OutsideJar outside;
    private static Path jar;

    private Night night;

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException {
        outside = OutsideJar.compileInto(folder);
        jar = outside.pack(folder.resolve("plugins/outside.jar"), "Basis", "Noise", "Selector", "Solving", "Format");
    }

    @BeforeEach
    void observe(@TempDir Path folder) throws IOException {
        night = Night.in(folder);
    }

    private Run subtractWith(String json) throws IOException {
        return night.subtract("--plugins", jar.getParent(), "--config", Files.writeString(night.file("c.json"), json));
    }

    @Test
    void aBasisIsSwapped() throws IOException {
        subtractWith("{\"basis\": {\"type\": \"outside\"}}").succeeded();
        night.subtractInto("built-in.fits", "--set", "basis.shape=square").succeeded();

        assertThat(Run.number(night.text("d.json"), "parameters")).isEqualTo(49 + 3);
        assertThat(night.image("d.fits").get(70, 60))
                .isCloseTo(night.image("built-in.fits").get(70, 60), within(0.01));
    }

    @Test
    void aNoiseModelIsSwappedAndGetsTheHeadersGain() throws IOException {
        subtractWith("{\"noise\": {\"type\": \"outside\"}}").succeeded();

        assertThat(night.image("d.fits[VARIANCE]").get(70, 60)).isEqualTo(9000 / 2.0);
    }

    @Test
    void aSelectorIsSwapped() throws IOException {
        subtractWith("{\"selector\": {\"type\": \"outside\"}, \"fit\": {\"clip\": null}}")
                .succeeded();

        assertThat(Run.number(night.text("d.json"), "fit", "fittedPixels")).isEqualTo(100 * 90);
        assertThat(MaskBit.EDGE.isIn((int) night.image("d.fits[MASK]").get(150, 130)))
                .isFalse();
    }

    @Test
    void aSolverIsSwapped() throws IOException {
        Run run = subtractWith("{\"solver\": {\"type\": \"outside\"}}").succeeded();
        night.subtractInto("built-in.fits").succeeded();

        assertThat(run.err()).as("the warning that only this solver causes").contains("warning: ", "direction");
        assertThat(night.image("d.fits").get(70, 60))
                .isCloseTo(night.image("built-in.fits").get(70, 60), within(0.05));
    }

    @Test
    void aPluginsFormatIsReadAndAnOutputNamedFitsIsFits() throws IOException {
        night.subtractInto("built-in.fits").succeeded();
        for (String name : List.of("reference.fits", "target.fits")) {
            Files.writeString(night.file(name), asText(name));
        }

        subtractWith("{\"io\": {\"type\": \"outside\"}, \"noise\": {\"gain\": 2, \"readNoise\": 5}}")
                .succeeded();

        assertThat(night.image("d.fits").get(70, 60))
                .isCloseTo(night.image("built-in.fits").get(70, 60), within(0.01));
    }

    @Test
    void fitsIsReadAndAPluginsFormatIsWritten() throws IOException {
        night.subtractInto("built-in.fits").succeeded();
        List<Object> asked = List.of("--plugins", jar.getParent(), "--set", "outputs.format=outside");

        night.subtractInto("d.txt", asked.toArray()).succeeded();

        assertThat(Double.parseDouble(
                        night.text("d.txt").lines().toList().get(60).split(" ", -1)[70]))
                .isCloseTo(night.image("built-in.fits").get(70, 60), within(0.01));
        night.subtractInto("e.fits", asked.toArray()).wasRefused(Exit.BAD_REQUEST, "end the name with .txt");
    }

    private String asText(String name) {
        double[] pixels = night.image(name).toDoubleArray();
        int width = Night.GRID.width();
        List<String> rows = new ArrayList<>();
        for (int start = 0; start < pixels.length; start += width) {
            rows.add(Arrays.stream(pixels, start, start + width)
                    .mapToObj(Double::toString)
                    .collect(Collectors.joining(" ")));
        }
        return String.join("\n", rows);
    }

    @Test
    void itsOptionsAreListedAndCheckedLikeABuiltIns() throws IOException {
        assertThat(dia("components").succeeded().out()).doesNotContain("outside");
        assertThat(dia("components", "--plugins", jar).succeeded().out())
                .contains("basis: outside", "outside.jar", "basis.radius: a whole number from 1 to 4");
        assertThat(dia("schema", "--plugins", jar).succeeded().out()).contains("How to misbehave.");
        subtractWith("{\"basis\": {\"type\": \"outside\", \"radius\": 5}}")
                .wasRefused(Exit.BAD_REQUEST, "basis.radius", "from 1 to 4, not 5");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            basis,    create,    out of order
            basis,    throw,     out of order
            basis,    null,      returned null
            basis,    nan,       NaN
            basis,    dependent, dependent
            noise,    throw,     out of order
            noise,    nan,       NaN
            noise,    wrong,     negative variance
            selector, throw,     out of order
            selector, null,      returned null
            selector, wrong,     on a grid of
            solver,   throw,     out of order
            solver,   nan,       NaN
            solver,   wrong,     1 values for
            io,       throw,     out of order
            """)
    void aPluginThatMisbehavesIsNamed(String part, String fault, String words) throws IOException {
        subtractWith("{\"" + part + "\": {\"type\": \"outside\", \"fault\": \"" + fault + "\"}}")
                .wasRefused(Exit.BAD_REQUEST, part, "\"outside\"", "outside.jar", words);

        assertThat(night.names()).containsExactly("c.json", "plain.json", "reference.fits", "target.fits");
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            Namesake,  two basis plug-ins are named "delta"
            Stillborn, out of order
            Missing,   outside.Missing
            """)
    void aJarThatCannotBeInstalledIsNamed(String provider, String words) throws IOException {
        Path bad = outside.pack(night.file("bad.jar"), provider);

        dia("components", "--plugins", bad).wasRefused(Exit.BAD_REQUEST, "bad.jar", words);
    }

    @Test
    void twoVersionsOfOnePluginAreBothNamed() throws IOException {
        Path copy = Files.copy(jar, night.file("outside-2.jar"));

        dia("components", "--plugins", jar, "--plugins", jar.getParent()).succeeded();
        dia("components", "--plugins", jar, "--plugins", copy)
                .wasRefused(Exit.BAD_REQUEST, "outside.jar", "outside-2.jar", "remove or rename one");
    }

    @Test
    void aHalfCopiedJarAndOneThatListsNothingAreNamed() throws IOException {
        Path half = Files.write(night.file("half.jar"), Arrays.copyOf(Files.readAllBytes(jar), 500));
        Path silent = outside.pack(night.file("other/silent.jar"));

        dia("components", "--plugins", half.getParent()).wasRefused(Exit.BAD_REQUEST, "half.jar", "copy it again");
        dia("components", "--plugins", silent).wasRefused(Exit.BAD_REQUEST, "silent.jar", "META-INF/services");
    }
}
