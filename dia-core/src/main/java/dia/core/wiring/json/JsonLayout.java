package dia.core.wiring.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import java.io.IOException;

/**
 * The white space of written JSON. Jackson's own printers lay out every object alike; here each object or array has a
 * layout of its own, which the generator must be given as its current value.
 */
enum JsonLayout implements PrettyPrinter {
    ONE_LINE,
    INDENTED;

    private static final int MEMBERS_ON_A_LINE = 4;
    private static final int TEXT_ON_A_LINE = 24;

    /** The layout of an object in a document that has this one. */
    JsonLayout of(Json.Members object) {
        boolean small = object.members().size() <= MEMBERS_ON_A_LINE;
        for (Json.Member member : object.members()) {
            small &= isShort(member.value());
        }
        return small ? ONE_LINE : this;
    }

    /** The layout of an array in a document that has this one. */
    JsonLayout of(Json.Items array) {
        for (Json item : array.items()) {
            if (!isShort(item)) {
                return this;
            }
        }
        return ONE_LINE;
    }

    private static boolean isShort(Json value) {
        return value instanceof Json.Text text
                ? text.value().length() <= TEXT_ON_A_LINE
                : !(value instanceof Json.Members || value instanceof Json.Items);
    }

    @Override
    public void writeRootValueSeparator(JsonGenerator out) throws IOException {
        out.writeRaw('\n');
    }

    @Override
    public void writeStartObject(JsonGenerator out) throws IOException {
        out.writeRaw('{');
    }

    @Override
    public void beforeObjectEntries(JsonGenerator out) throws IOException {
        breakLine(out, 0);
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
        out.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
        separate(out);
    }

    @Override
    public void writeEndObject(JsonGenerator out, int members) throws IOException {
        breakLine(out, 1);
        out.writeRaw('}');
    }

    @Override
    public void writeStartArray(JsonGenerator out) throws IOException {
        out.writeRaw('[');
    }

    @Override
    public void beforeArrayValues(JsonGenerator out) throws IOException {
        breakLine(out, 0);
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
        separate(out);
    }

    @Override
    public void writeEndArray(JsonGenerator out, int items) throws IOException {
        breakLine(out, 1);
        out.writeRaw(']');
    }

    private static void separate(JsonGenerator out) throws IOException {
        out.writeRaw(out.currentValue() == INDENTED ? "," : ", ");
        breakLine(out, 0);
    }

    /** Starts a line if the open object or array is indented, at some levels less than its contents. */
    private static void breakLine(JsonGenerator out, int levelsOut) throws IOException {
        if (out.currentValue() == INDENTED) {
            out.writeRaw('\n');
            out.writeRaw("  ".repeat(out.getOutputContext().getNestingDepth() - levelsOut));
        }
    }
}
