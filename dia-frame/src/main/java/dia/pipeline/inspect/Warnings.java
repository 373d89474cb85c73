package dia.pipeline.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Collects an inspection's warnings, each under the frame's name. */
final class Warnings {
    private final String name;
    private final List<String> messages = new ArrayList<>();

    Warnings(String name) {
        this.name = name;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one method.
    void add(String format, Object... figures) {
        messages.add(name + ": " + String.format(Locale.ROOT, format, figures));
    }

    List<String> messages() {
        return messages;
    }
}
