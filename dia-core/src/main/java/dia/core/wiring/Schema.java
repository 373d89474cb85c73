package dia.core.wiring;

import dia.api.plugin.Option;
import dia.api.plugin.ValueType;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a vocabulary as a JSON Schema. */
final class Schema {
    private Schema() {}

    static String of(Vocabulary vocabulary) {
        Json.Members properties = Json.object().with(ConfigurationReader.SCHEMA_KEY, typed("string"));
        for (PartKind<?> kind : vocabulary.kinds()) {
            properties = properties.with(kind.key(), part(vocabulary, kind));
        }
        Json.Members head = Json.object()
                .with("$schema", "https://json-schema.org/draft/2020-12/schema")
                .with("title", "dia configuration")
                .with("type", "object");
        return JsonWriter.document(closed(head, properties, vocabulary.plainKeys()));
    }

    /** A condition for each type, so that a validator's message is about the type that was chosen. */
    private static Json part(Vocabulary vocabulary, PartKind<?> kind) {
        List<Plugin> plugins = vocabulary.plugins().of(kind);
        Optional<String> defaultType = vocabulary.defaultType(kind);
        Json typeIsRequired = Json.array(List.of(Plugin.TYPE), Json::of);
        Json.Members type = Json.object().with("enum", Json.array(plugins, plugin -> Json.of(plugin.name())));
        List<Json> conditions = new ArrayList<>();
        for (Plugin plugin : plugins) {
            Json.Members isThis = Json.object().with(Plugin.TYPE, Json.object().with("const", plugin.name()));
            Json.Members test = Json.object().with("properties", isThis);
            if (defaultType.equals(Optional.of(plugin.name()))) {
                type = type.with("default", plugin.name());
            } else {
                test = test.with("required", typeIsRequired);
            }
            Json.Members head = Json.object().with("description", plugin.description());
            conditions.add(
                    Json.object().with("if", test).with("then", closed(head, isThis, vocabulary.sectionKeys(plugin))));
        }
        Json.Members schema = typed("object")
                .with("description", kind.description())
                .with("properties", Json.object().with(Plugin.TYPE, type));
        schema = defaultType.isPresent() ? schema : schema.with("required", typeIsRequired);
        return conditions.isEmpty() ? schema : schema.with("allOf", Json.array(conditions, condition -> condition));
    }

    /** An object with these properties and options, and no others. */
    private static Json.Members closed(Json.Members head, Json.Members known, List<Option<?>> options) {
        Json.Members properties = known;
        List<String> required = new ArrayList<>();
        for (Option<?> option : options) {
            properties = properties.with(option.name(), option(option));
            if (option.isRequired()) {
                required.add(option.name());
            }
        }
        Json.Members schema = head.with("properties", properties).with("additionalProperties", Json.of(false));
        return required.isEmpty() ? schema : schema.with("required", Json.array(required, Json::of));
    }

    private static Json option(Option<?> option) {
        Json.Members schema = value(option.type());
        if (!option.type().words().isEmpty()) {
            Json words = Json.object().with("enum", Json.array(option.type().words(), Json::of));
            schema = Json.object().with("anyOf", Json.array(List.of(schema, words), each -> each));
        }
        if (option.isSwitchable()) {
            schema = Json.object().with("anyOf", Json.array(List.<Json>of(schema, typed("null")), each -> each));
        }
        String unit = option.unit().isEmpty() ? "" : " Unit: " + option.unit() + ".";
        schema = schema.with("description", option.description() + unit);
        Optional<?> fallback = option.defaultValue();
        return fallback.isPresent() ? schema.with("default", ValueWriter.value(option.type(), fallback.get())) : schema;
    }

    private static Json.Members value(ValueType<?> type) {
        return switch (type.kind()) {
            case INTEGER -> bounded(typed("integer"), type);
            case NUMBER -> bounded(typed("number"), type);
            case FLAG -> typed("boolean");
            case TEXT -> typed("string");
            case FILE, IMAGE -> typed("string").with("minLength", 1);
            case CHOICE -> Json.object().with("enum", Json.array(type.choices(), Json::of));
            case LIST -> typed("array").with("items", value(type.element().orElseThrow()));
            case GROUP -> closed(typed("object"), Json.object(), type.members());
        };
    }

    private static Json.Members bounded(Json.Members schema, ValueType<?> type) {
        Json.Members result = schema;
        if (Double.isFinite(type.min())) {
            result = result.with(type.excludesMin() ? "exclusiveMinimum" : "minimum", type.min());
        }
        return Double.isFinite(type.max()) ? result.with("maximum", type.max()) : result;
    }

    private static Json.Members typed(String name) {
        return Json.object().with("type", name);
    }
}
