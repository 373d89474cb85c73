package dia.core.wiring;

import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.wiring.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Turns options' values back into JSON. */
final class ValueWriter {
    private ValueWriter() {}

    /** As {@link #members}, but a group that was not given still shows its members' defaults. */
    static Json.Members topLevel(Json.Members into, List<Option<?>> keys, Options values) {
        Json.Members json = into;
        for (Option<?> key : keys) {
            json = members(json, List.of(key), values);
            List<Option<?>> members = key.type().members();
            if (json.find(key.name()).isEmpty() && !hasRequired(members)) {
                Json.Members defaults = members(Json.object(), members, Options.none());
                json = defaults.members().isEmpty() ? json : json.with(key.name(), defaults);
            }
        }
        return json;
    }

    private static boolean hasRequired(List<Option<?>> options) {
        for (Option<?> option : options) {
            if (option.isRequired()) {
                return true;
            }
        }
        return false;
    }

    /** Adds each option that has a value or a default, and null for one that is turned off. */
    static Json.Members members(Json.Members into, List<Option<?>> options, Options values) {
        Json.Members json = into;
        for (Option<?> option : options) {
            Optional<?> value = values.find(option);
            if (values.word(option).isPresent()) {
                json = json.with(option.name(), values.word(option).get());
            } else if (value.isPresent()) {
                json = json.with(option.name(), value(option.type(), value.get()));
            } else if (values.isGiven(option)) {
                json = json.with(option.name(), Json.NULL);
            }
        }
        return json;
    }

    /** As {@link #members}, but without the defaults of options and of groups' members that were not given. */
    static Json.Members given(Json.Members into, List<Option<?>> options, Options values) {
        Json.Members json = into;
        for (Option<?> option : options) {
            if (values.word(option).isPresent()) {
                json = json.with(option.name(), values.word(option).get());
            } else if (values.isGiven(option)) {
                Json written = values.find(option)
                        .map(value -> given(option.type(), value))
                        .orElse(Json.NULL);
                json = json.with(option.name(), written);
            }
        }
        return json;
    }

    private static Json given(ValueType<?> type, Object value) {
        if (value instanceof Options group) {
            return given(Json.object(), type.members(), group);
        }
        return value instanceof List<?> items
                ? Json.array(items, item -> given(type.element().orElseThrow(), item))
                : value(type, value);
    }

    static Json value(ValueType<?> type, Object value) {
        return switch (type.kind()) {
            case INTEGER, NUMBER -> Json.of(((Number) value).doubleValue());
            case FLAG -> Json.of((boolean) (Boolean) value);
            case TEXT -> Json.of((String) value);
            case CHOICE -> Json.of(ValueType.nameOf((Enum<?>) value));
            case FILE -> Json.of(((Path) value).toAbsolutePath().toString());
            case IMAGE -> Json.of(((ImageLocation) value).absolute().toString());
            case LIST ->
                Json.array((List<?>) value, item -> value(type.element().orElseThrow(), item));
            case GROUP -> members(Json.object(), type.members(), (Options) value);
        };
    }

    /** Gathers the values of one Java type, however deep they lie. */
    static <T> void collect(List<Option<?>> options, Options values, Class<T> wanted, List<T> into) {
        for (Option<?> option : options) {
            Optional<?> value = values.find(option);
            if (value.isPresent()) {
                collect(option.type(), value.get(), wanted, into);
            }
        }
    }

    private static <T> void collect(ValueType<?> type, Object value, Class<T> wanted, List<T> into) {
        if (wanted.isInstance(value)) {
            into.add(wanted.cast(value));
        } else if (value instanceof Options group) {
            collect(type.members(), group, wanted, into);
        } else if (value instanceof List<?> items) {
            for (Object item : items) {
                collect(type.element().orElseThrow(), item, wanted, into);
            }
        }
    }
}
