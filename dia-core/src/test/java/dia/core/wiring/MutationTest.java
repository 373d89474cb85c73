package dia.core.wiring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dia.api.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

/** However a configuration is damaged, it is read to values that survive a round trip, or refused in plain words. */
class MutationTest {
    private static final List<MatchResult> TOKENS = Pattern.compile("\"[^\"]*\"|[\\w.]+|\\S")
            .matcher(Settings.TEXT)
            .results()
            .toList();

    private static final List<String> STRANGERS = List.of(
            "",
            "null",
            "[]",
            "{}",
            "[[]]",
            "-0",
            "1e400",
            "4294967299",
            "9".repeat(2000),
            "\"\"",
            "\"[\"",
            "\"a[]\"",
            "\"\\u0000\"",
            "\"type\"",
            "\"config\"",
            "\"formatVersion\"",
            "/*",
            "'a'",
            "Infinity");

    @Property(seed = "1", tries = 400)
    void damagedBytes(@ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int count) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = Settings.TEXT.getBytes(UTF_8);
        for (int i = 0; i < count; i++) {
            bytes[random.nextInt(random.nextInt(8) == 0 ? 4 : bytes.length)] = (byte) random.nextInt(256);
        }
        Path file = Files.write(Files.createTempFile("damaged", ".json"), bytes);
        try {
            isReadOrRefused(() -> Settings.reader().file(file), file.toString());
        } finally {
            Files.delete(file);
        }
    }

    @Property(seed = "2", tries = 1500)
    void aReplacedToken(@ForAll long seed) {
        Random random = new Random(seed);
        MatchResult token = TOKENS.get(random.nextInt(TOKENS.size()));
        String text = Settings.TEXT.substring(0, token.start()) + word(random) + Settings.TEXT.substring(token.end());

        isReadOrRefused(() -> Settings.given(text), "c.json");
    }

    @Property(seed = "3", tries = 600)
    void anAssignmentOfAnyWords(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> keys = List.of("basis", "basis.type", "noise.flat", "fit.clip", "nights", "log", "dry.x", "fit");
        String assignment = keys.get(random.nextInt(keys.size())) + "=" + word(random);

        isReadOrRefused(() -> Settings.given(Settings.TEXT).set(assignment, Path.of("")), "--set ");
    }

    @Property(seed = "4", tries = 300)
    void anyTextAndNumberAreRecordedExactly(@ForAll @StringLength(max = 20) String text, @ForAll long bits) {
        String note = text.replace((char) 0xFFFD, '?');
        double value = Math.abs(Double.longBitsToDouble(bits));
        double smoothness = Double.isFinite(value) ? value : Double.MAX_VALUE;
        String json = Configuration.empty(Settings.VOCABULARY)
                .with(Settings.NOTE, note)
                .with(FitKeys.FIT, FitKeys.SMOOTHNESS, smoothness)
                .toJson();

        Configuration read = Settings.given(json).read();

        assertThat(read.values().get(Settings.NOTE)).isEqualTo(note);
        assertThat(read.section(FitKeys.FIT).get(FitKeys.SMOOTHNESS)).isEqualTo(smoothness);
    }

    private static String word(Random random) {
        return random.nextBoolean()
                ? TOKENS.get(random.nextInt(TOKENS.size())).group()
                : STRANGERS.get(random.nextInt(STRANGERS.size()));
    }

    private static void isReadOrRefused(Supplier<ConfigurationReader> reader, String source) {
        String json;
        try {
            json = reader.get().read().toJson();
        } catch (ConfigurationException refusal) {
            assertThat(refusal.getMessage()).startsWith(source).doesNotContain("Exception", "Feature", "[Source");
            return;
        }
        assertThat(Settings.given(json).read().toJson()).isEqualTo(json);
        assertThat(Settings.given(reader.get().read().givenAsJson()).read().toJson())
                .isEqualTo(json);
    }
}
