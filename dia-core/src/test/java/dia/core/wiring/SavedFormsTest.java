package dia.core.wiring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Configurations as people and their editors save them. */
class SavedFormsTest {
    private static final String MARK = Character.toString(0xFEFF);

    @TempDir
    Path folder;

    private String read(String text, Charset encoding) {
        return Settings.saved(folder, text.getBytes(encoding)).toJson();
    }

    @Test
    void valuesAreReadAsWrittenWithPathsBesideTheFile() {
        Configuration read = Settings.saved(folder, Settings.TEXT.getBytes(UTF_8));

        assertThat(read.describe(PartKind.BASIS))
                .isEqualTo("{\"type\": \"delta\", \"radius\": 3, \"shape\": \"square\"}");
        assertThat(read.section(FitKeys.FIT).find(FitKeys.CLIP)).isEmpty();
        assertThat(read.values().get(Settings.NOTE)).isEqualTo("Año de α Cen, 🔭");
        assertThat(read.values().get(Settings.NIGHTS)).isEqualTo(List.of(1, 2));
        assertThat(read.images()).containsExactly(ImageLocation.of(folder.resolve("flat.fits"), "SCI"));
        assertThat(read.files()).containsExactly(folder.resolve("logs/tonight.txt"), folder.resolve("flat.fits"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingIsReadWithOrWithoutItsMark(String name) {
        String expected = read(Settings.TEXT, UTF_8);

        assertThat(read(Settings.TEXT, Charset.forName(name))).isEqualTo(expected);
        assertThat(read(MARK + Settings.TEXT, Charset.forName(name))).isEqualTo(expected);
    }

    static Stream<String> spellings() {
        String text = Settings.TEXT;
        return Stream.of(
                text.replace("\n", "\r\n"),
                text.replace("\n", "\r"),
                text.replace("  ", "\t"),
                "// tonight\n" + text + "// end",
                text.replace("\"fit\"", "/* two\npasses */ \"fit\""),
                text.replace("true,", "true, # for now"),
                text.replace("[1, 2]", "[1, 2,],"),
                text.replace("\"basis\"", "\"BASIS\"").replace("readNoise", "readnoise"),
                text.replace("delta", "Delta").replace("square", " SQUARE "),
                text.replace("\"radius\": 3", "\"radius\": 3.0"),
                text.replace("0.5", ".5").replace("\"readNoise\": 5", "\"readNoise\": +5."),
                text.replace("0.5", "5E-1"),
                text.replaceFirst("\\{", "{\"\\$schema\": \"dia.schema.json\","));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void anotherSpellingMeansTheSame(String text) {
        assertThat(text).isNotEqualTo(Settings.TEXT);
        assertThat(read(text, UTF_8)).isEqualTo(read(Settings.TEXT, UTF_8));
    }

    @Test
    void aLegacyEncodingIsHarmlessInACommentAndRefusedInAPath() {
        assertThat(read("// año\n{\"dry\": true}", ISO_8859_1)).isEqualTo(read("{\"dry\": true}", UTF_8));
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> read("{\n\"log\": \"año.txt\"}", ISO_8859_1))
                .withMessageContainingAll("c.json, line 2", "save the file as UTF-8");
    }

    @ParameterizedTest
    @ValueSource(strings = {"C:\\data\\a.txt", "C:\\temp\\new.txt", "flats\\r.txt", "C:\\users\\a.txt"})
    void aWindowsPathWithSingleBackslashesIsRefusedWithTheRemedy(String path) {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> read("{\"log\": \"" + path + "\"}", UTF_8))
                .withMessageContainingAll("line 1", "backslashes as /");
    }

    @Test
    void aMissingFileAndAFolderAreNamed() {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> Settings.reader().file(folder.resolve("lost.json")))
                .withMessageContaining("lost.json: no such file");
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> Settings.reader().file(folder))
                .withMessageContaining("is a folder");
    }
}
