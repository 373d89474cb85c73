package dia.core.wiring;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.Place;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads JSON against options' declarations. A fault names its place and its key. A bare word from an assignment, which
 * is text without a line number, is read as whatever its option needs.
 */
final class ValueReader {
    private ValueReader() {}

    static <T> Options put(Options values, Option<T> option, Object value) {
        return values.with(option, option.check(value));
    }

    /**
     * Reads an object's members.
     *
     * @param prefix the object's key and a dot, or nothing at the top
     * @param others names that the caller reads itself
     * @param owner what the keys belong to, for a message
     */
    static Options members(
            Json.Members json, List<Option<?>> options, String prefix, List<String> others, String owner) {
        Options values = Options.none();
        for (Json.Member member : json.members()) {
            Optional<Option<?>> option = Names.find(options, member.name());
            if (option.isPresent()) {
                values = member(
                        values,
                        option.get(),
                        member.value(),
                        prefix + option.get().name());
            } else if (!containsIgnoringCase(others, member.name())) {
                List<String> names = new ArrayList<>(others);
                names.addAll(Names.of(options));
                throw fault(
                        member.place(),
                        prefix + member.name(),
                        "unknown key. " + Names.suggestion(member.name(), names) + "The keys of " + owner + " are "
                                + String.join(", ", names));
            }
        }
        return values;
    }

    private static boolean containsIgnoringCase(List<String> names, String name) {
        for (String known : names) {
            if (known.equalsIgnoreCase(name)) {
                return true;
            }
        }
        return false;
    }

    private static Options member(Options values, Option<?> option, Json json, String key) {
        if (json instanceof Json.Text text
                && containsIgnoringCase(option.type().words(), text.value().strip())) {
            return values.withWord(option, text.value().strip());
        }
        if (!(json instanceof Json.Null || bareWord(json).equals(Optional.of("null")))) {
            return put(values, option, value(option.type(), json, key));
        }
        if (!option.isSwitchable()) {
            throw fault(json.place(), key, "cannot be null; give " + option.type() + ", or leave the key out");
        }
        return values.off(option);
    }

    private static Object value(ValueType<?> type, Json json, String key) {
        Object value =
                switch (type.kind()) {
                    case INTEGER, NUMBER -> number(type, json, key);
                    case FLAG -> flag(type, json, key);
                    case TEXT -> text(type, json, key);
                    case CHOICE -> choice(type, json, key);
                    case FILE, IMAGE -> path(type, json, key);
                    case LIST -> list(type, json, key);
                    case GROUP -> group(type, json, key);
                };
        try {
            return type.check(value);
        } catch (ConfigurationException e) {
            throw fault(json.place(), key, String.valueOf(e.getMessage()));
        }
    }

    private static Object number(ValueType<?> type, Json json, String key) {
        if (json instanceof Json.Numeral number) {
            return number.value();
        }
        try {
            return new BigDecimal(bareWord(json).orElse("")).doubleValue();
        } catch (NumberFormatException e) {
            throw mismatch(type, json, key);
        }
    }

    private static Object flag(ValueType<?> type, Json json, String key) {
        if (json instanceof Json.Flag flag) {
            return flag.value();
        }
        String word = bareWord(json).orElse("");
        if (word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false")) {
            return Boolean.parseBoolean(word);
        }
        throw mismatch(type, json, key);
    }

    private static String text(ValueType<?> type, Json json, String key) {
        if (json instanceof Json.Text text) {
            return text.value();
        }
        throw mismatch(type, json, key);
    }

    private static Object choice(ValueType<?> type, Json json, String key) {
        String name = text(type, json, key).strip();
        if (!containsIgnoringCase(type.choices(), name)) {
            String cause =
                    "must be " + type + ", not " + json.describe() + ". " + Names.suggestion(name, type.choices());
            throw fault(json.place(), key, cause.strip());
        }
        return name;
    }

    private static Object path(ValueType<?> type, Json json, String key) {
        String text = text(type, json, key);
        if (text.isBlank()) {
            throw mismatch(type, json, key);
        }
        if (text.chars().anyMatch(Character::isISOControl)) {
            throw fault(
                    json.place(),
                    key,
                    "holds a control character, as \\t and \\n are in JSON; " + JsonReader.BACKSLASH_REMEDY);
        }
        try {
            return type.kind() == ValueType.Kind.IMAGE
                    ? ImageLocation.parse(text, json.place().folder())
                    : json.place().folder().resolve(text);
        } catch (ConfigurationException | InvalidPathException e) {
            throw fault(json.place(), key, String.valueOf(e.getMessage()));
        }
    }

    private static Object list(ValueType<?> type, Json json, String key) {
        List<Json> items = new ArrayList<>();
        Optional<String> word = bareWord(json);
        if (json instanceof Json.Items array) {
            items.addAll(array.items());
        } else if (word.isEmpty()) {
            throw mismatch(type, json, key);
        } else if (!word.get().isEmpty()) {
            for (String item : word.get().split(",", -1)) {
                items.add(new Json.Text(item.strip(), json.place()));
            }
        }
        List<Object> values = new ArrayList<>();
        for (Json item : items) {
            values.add(value(type.element().orElseThrow(), item, key + "[" + (values.size() + 1) + "]"));
        }
        return values;
    }

    private static Object group(ValueType<?> type, Json json, String key) {
        if (!(json instanceof Json.Members object)) {
            String keys = String.join(", ", Names.of(type.members()));
            throw fault(json.place(), key, "must be an object with the keys " + keys + ", not " + json.describe());
        }
        Options values = members(object, type.members(), key + ".", List.of(), key);
        for (Option<?> member : type.members()) {
            if (member.isRequired() && !values.isGiven(member)) {
                throw fault(json.place(), key + "." + member.name(), "is missing; give " + member.type());
            }
        }
        return values;
    }

    private static Optional<String> bareWord(Json json) {
        return json instanceof Json.Text text && text.place().line() == 0
                ? Optional.of(text.value())
                : Optional.empty();
    }

    private static ConfigurationException mismatch(ValueType<?> type, Json json, String key) {
        boolean quotesAreWrong = json instanceof Json.Text text
                && bareWord(json).isEmpty()
                && text.value().matches("true|false|[-+]?[0-9.]+");
        String remedy = quotesAreWrong ? "; write it without quotes" : "";
        return fault(json.place(), key, "must be " + type + ", not " + json.describe() + remedy);
    }

    static ConfigurationException fault(Place place, String key, String cause) {
        return new ConfigurationException(place + ": " + key + ": " + cause);
    }
}
