package dia.api.plugin;

import dia.api.ConfigurationException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Values for some {@link Option}s, which are told apart by name. Immutable. */
public final class Options {
    private static final Options NONE = new Options(Map.of());

    private enum Switch {
        OFF
    }

    private record Word(String text) {}

    private final Map<String, Object> values;

    private Options(Map<String, Object> values) {
        this.values = values;
    }

    /** No values: every option has its default. */
    public static Options none() {
        return NONE;
    }

    /** @throws ConfigurationException if the value is out of the option's range */
    public static <T> Options of(Option<T> option, T value) {
        return NONE.with(option, value);
    }

    /**
     * These values and one more, which replaces an earlier one for the same option.
     *
     * @throws ConfigurationException if the value is out of the option's range
     */
    public <T> Options with(Option<T> option, T value) {
        return put(option, option.check(value));
    }

    /** These values, with a {@link Option#switchable} option turned off. */
    public Options off(Option<?> option) {
        if (!option.isSwitchable()) {
            throw new ConfigurationException(option.name() + ": cannot be turned off; it must be " + option.type());
        }
        return put(option, Switch.OFF);
    }

    /**
     * These values, with one of an option's {@link Option#orWord words}, in any letter case, in place of its value.
     *
     * @throws ConfigurationException if the option has no such word
     */
    public Options withWord(Option<?> option, String word) {
        for (String known : option.type().words()) {
            if (known.equalsIgnoreCase(word)) {
                return put(option, new Word(known));
            }
        }
        throw new ConfigurationException(option.name() + ": must be " + option.type() + ", not \"" + word + "\"");
    }

    /** The word that was given in place of the option's value. */
    public Optional<String> word(Option<?> option) {
        return values.get(option.name()) instanceof Word word ? Optional.of(word.text()) : Optional.empty();
    }

    /** These values, with one option left to its default. */
    public Options without(Option<?> option) {
        Map<String, Object> fewer = new LinkedHashMap<>(values);
        fewer.remove(option.name());
        return new Options(fewer);
    }

    private Options put(Option<?> option, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(option.name(), value);
        return new Options(more);
    }

    /** Whether the option was given a value or turned off, rather than left to its default. */
    public boolean isGiven(Option<?> option) {
        return values.containsKey(option.name());
    }

    /** The given value, or else the default; empty if there is neither, or the option is turned off. */
    public <T> Optional<T> find(Option<T> option) {
        Object value = values.get(option.name());
        if (value == null || value instanceof Word) {
            return option.defaultValue();
        }
        return value == Switch.OFF ? Optional.empty() : Optional.of(option.check(value));
    }

    /**
     * The given value, or else the default.
     *
     * @throws ConfigurationException if there is neither
     */
    public <T> T get(Option<T> option) {
        return find(option)
                .orElseThrow(() -> new ConfigurationException(
                        option.name() + ": is missing; give " + option.type() + ". " + option.description()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Options that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
