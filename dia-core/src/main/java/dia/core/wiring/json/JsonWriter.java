package dia.core.wiring.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.List;

/** Writes strict JSON for people to read: indented, with a row of numbers or a small object on one line. */
public final class JsonWriter {
    private static final int MEMBERS_ON_A_LINE = 4;
    private static final int TEXT_ON_A_LINE = 24;

    private final StringBuilder out = new StringBuilder();
    private final boolean oneLine;

    private JsonWriter(boolean oneLine) {
        this.oneLine = oneLine;
    }

    /** A whole document, with a line break at its end. */
    public static String document(Json value) {
        JsonWriter writer = new JsonWriter(false);
        writer.write(value, 0);
        return writer.out.append('\n').toString();
    }

    /** A value on one line. */
    public static String line(Json value) {
        JsonWriter writer = new JsonWriter(true);
        writer.write(value, 0);
        return writer.out.toString();
    }

    private void write(Json value, int depth) {
        if (value instanceof Json.Members object) {
            writeObject(object.members(), depth);
        } else if (value instanceof Json.Items array) {
            writeArray(array.items(), depth);
        } else if (value instanceof Json.Text text) {
            quote(text.value());
        } else if (value instanceof Json.Numeral number && !Double.isFinite(number.value())) {
            out.append("null");
        } else {
            out.append(value.describe());
        }
    }

    private void writeObject(List<Json.Member> members, int depth) {
        boolean inline = members.size() <= MEMBERS_ON_A_LINE;
        for (Json.Member member : members) {
            inline &= isShort(member.value());
        }
        out.append('{');
        for (int i = 0; i < members.size(); i++) {
            separate(i, inline, depth + 1);
            quote(members.get(i).name());
            out.append(": ");
            write(members.get(i).value(), depth + 1);
        }
        separate(0, inline, depth);
        out.append('}');
    }

    private void writeArray(List<Json> items, int depth) {
        boolean inline = true;
        for (Json item : items) {
            inline &= isShort(item);
        }
        out.append('[');
        for (int i = 0; i < items.size(); i++) {
            separate(i, inline, depth + 1);
            write(items.get(i), depth + 1);
        }
        separate(0, inline, depth);
        out.append(']');
    }

    private static boolean isShort(Json value) {
        return value instanceof Json.Text text
                ? text.value().length() <= TEXT_ON_A_LINE
                : !(value instanceof Json.Members || value instanceof Json.Items);
    }

    private void separate(int index, boolean inline, int depth) {
        if (inline || oneLine) {
            out.append(index > 0 ? ", " : "");
        } else {
            out.append(index > 0 ? ",\n" : "\n").append("  ".repeat(depth));
        }
    }

    private void quote(String text) {
        out.append('"');
        JsonStringEncoder.getInstance().quoteAsString(text, out);
        out.append('"');
    }
}
