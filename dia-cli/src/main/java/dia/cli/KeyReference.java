package dia.cli;

import dia.api.plugin.Option;
import dia.api.plugin.ValueType;
import dia.core.wiring.PartKind;
import dia.core.wiring.Plugin;
import dia.core.wiring.Vocabulary;
import java.util.ArrayList;
import java.util.List;

/** Describes every key of a vocabulary, from its declaration. */
final class KeyReference {
    private record Row(String key, String values, String fallback, String meaning) {}

    private record Topic(String title, String description, List<Row> rows) {}

    private final List<Topic> topics = new ArrayList<>();

    KeyReference(Vocabulary vocabulary) {
        for (PartKind<?> kind : vocabulary.kinds()) {
            List<Plugin> plugins = vocabulary.plugins().of(kind);
            List<Row> rows = new ArrayList<>();
            String names = String.join(", ", plugins.stream().map(Plugin::name).toList());
            rows.add(new Row(
                    kind + ".type",
                    "one of " + names,
                    vocabulary.defaultType(kind).map(type -> '"' + type + '"').orElse(""),
                    "The plug-in."));
            rows.addAll(rows(kind + ".", vocabulary.sharedKeys(kind)));
            topics.add(new Topic(kind.key(), kind.description(), rows));
            for (Plugin plugin : plugins) {
                String origin = plugin.jar().map(jar -> " From " + jar + ".").orElse("");
                topics.add(new Topic(
                        kind + ": " + plugin.name(),
                        plugin.description() + origin,
                        rows(kind + ".", plugin.options())));
            }
        }
        topics.add(new Topic("Other keys", "These hold whatever the plug-ins.", rows("", vocabulary.plainKeys())));
    }

    private static List<Row> rows(String prefix, List<Option<?>> options) {
        List<Row> rows = new ArrayList<>();
        for (Option<?> option : options) {
            String values = values(option.type())
                    + (option.unit().isEmpty() ? "" : " (" + option.unit() + ")")
                    + (option.isSwitchable() ? ", or null for none" : "");
            String fallback = option.isRequired()
                    ? "required"
                    : Vocabulary.defaultAsJson(option).orElse("");
            rows.add(new Row(prefix + option.name(), values, fallback, option.description()));
            String inner = prefix + option.name();
            ValueType<?> type = option.type();
            while (type.element().isPresent()) {
                type = type.element().get();
                inner += "[]";
            }
            rows.addAll(rows(inner + ".", type.members()));
        }
        return rows;
    }

    private static String values(ValueType<?> type) {
        return type.element().map(item -> "a list, each " + values(item)).orElse(type.toString());
    }

    String text() {
        StringBuilder text = new StringBuilder();
        for (Topic topic : topics) {
            text.append(text.isEmpty() ? "" : "\n")
                    .append(topic.title())
                    .append("\n  ")
                    .append(topic.description())
                    .append('\n');
            for (Row row : topic.rows()) {
                String fallback = row.fallback().isEmpty()
                        ? ""
                        : row.fallback().equals("required") ? "; required" : "; default " + row.fallback();
                text.append("    ")
                        .append(row.key())
                        .append(": ")
                        .append(row.values())
                        .append(fallback);
                text.append("\n        ").append(row.meaning()).append('\n');
            }
        }
        return text.toString();
    }

    String markdown() {
        StringBuilder text = new StringBuilder();
        for (Topic topic : topics) {
            text.append("\n### ")
                    .append(topic.title())
                    .append("\n\n")
                    .append(topic.description())
                    .append('\n');
            text.append(
                    topic.rows().isEmpty()
                            ? ""
                            : "\n| Key | Values | Default | Meaning |\n| --- | --- | --- | --- |\n");
            for (Row row : topic.rows()) {
                String fallback = row.fallback().isEmpty() || row.fallback().equals("required")
                        ? row.fallback()
                        : "`" + row.fallback() + "`";
                for (String cell : List.of("`" + row.key() + "`", row.values(), fallback, row.meaning())) {
                    text.append("| ").append(cell.replace("|", "\\|")).append(' ');
                }
                text.append("|\n");
            }
        }
        return text.toString();
    }
}
