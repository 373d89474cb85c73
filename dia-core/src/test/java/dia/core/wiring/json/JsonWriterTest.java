package dia.core.wiring.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JsonWriterTest {
    private static final String LAID_OUT = """
            {
              "small": {"a": 1, "b": true, "c": null, "d": "123456789012345678901234"},
              "five": {
                "a": 1,
                "b": 2,
                "c": 3,
                "d": 4,
                "e": 5
              },
              "long": [
                "1234567890123456789012345",
                false
              ],
              "rows": [
                [1, 2.5, -3, 1.0E-7, 1.0E15],
                [],
                {},
                {
                  "nested": [0]
                }
              ]
            }
            """;

    @Test
    void shortValuesShareALineAndTheOthersAreIndented() {
        assertThat(JsonWriter.document(read(LAID_OUT.replaceAll("\\s", "")))).isEqualTo(LAID_OUT);
    }

    @Test
    void aLineHasNoBreakAtAnyDepth() {
        String line = LAID_OUT.replaceAll(",\n *", ", ").replaceAll("\n *", "");
        assertThat(JsonWriter.line(read(LAID_OUT))).isEqualTo(line);
    }

    @Test
    void aNumberThatIsNotFiniteIsNull() {
        assertThat(JsonWriter.line(Json.array(new double[] {Double.NaN, Double.NEGATIVE_INFINITY, -0.0})))
                .isEqualTo("[null, null, 0]");
    }

    @Test
    void onlyWhatMustBeIsEscaped() {
        assertThat(JsonWriter.line(Json.of("Año/\"a\\b\"\n" + (char) 31)))
                .isEqualTo("\"Año/\\\"a\\\\b\\\"\\n\\u001F\"");
    }

    @Property(seed = "1", tries = 300)
    void anyTextAndNumberAreReadBack(@ForAll String text, @ForAll long bits) {
        double number = Double.longBitsToDouble(bits);
        Assume.that(Double.isFinite(number) && number != 0 && text.indexOf(UnicodeText.UNREADABLE) < 0);
        Json written = Json.object().with(text, Json.array(List.of(Json.of(text), Json.of(number)), item -> item));

        Json.Member member =
                ((Json.Members) read(JsonWriter.document(written))).members().get(0);

        List<Json> items = ((Json.Items) member.value()).items();
        assertThat(member.name()).isEqualTo(text);
        assertThat(((Json.Text) items.get(0)).value()).isEqualTo(text);
        assertThat(((Json.Numeral) items.get(1)).value()).isEqualTo(number);
    }

    private static Json read(String text) {
        return JsonReader.parse(text, Place.NOWHERE);
    }
}
