package dia.core.wiring.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes strict JSON for people to read: indented, with a row of numbers or a small object on one line. */
public final class JsonWriter {
    private static final JsonFactory FACTORY = new JsonFactory();

    private JsonWriter() {}

    /** A whole document, with a line break at its end. */
    public static String document(Json value) {
        return text(value, JsonLayout.INDENTED).append('\n').toString();
    }

    /** A value on one line. */
    public static String line(Json value) {
        return text(value, JsonLayout.ONE_LINE).toString();
    }

    private static StringWriter text(Json value, JsonLayout layout) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = FACTORY.createGenerator(text)) {
            write(value, out.setPrettyPrinter(layout), layout);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text;
    }

    private static void write(Json value, JsonGenerator out, JsonLayout layout) throws IOException {
        if (value instanceof Json.Members object) {
            out.writeStartObject(layout.of(object));
            for (Json.Member member : object.members()) {
                out.writeFieldName(member.name());
                write(member.value(), out, layout);
            }
            out.writeEndObject();
        } else if (value instanceof Json.Items array) {
            out.writeStartArray(layout.of(array));
            for (Json item : array.items()) {
                write(item, out, layout);
            }
            out.writeEndArray();
        } else if (value instanceof Json.Text text) {
            out.writeString(text.value());
        } else if (value instanceof Json.Flag flag) {
            out.writeBoolean(flag.value());
        } else if (value instanceof Json.Numeral number && Double.isFinite(number.value())) {
            out.writeNumber(number.describe());
        } else {
            out.writeNull();
        }
    }
}
