package dia.api.plugin;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One setting, declared once with its type, range, unit, default and description. Immutable.
 *
 * <pre>{@code
 * static final Option<Integer> RADIUS =
 *         Option.integer("radius", "Radius of the kernel.", 1, 50).withUnit("pixels").withDefault(7);
 * }</pre>
 *
 * @param <T> the type of its value
 */
public final class Option<T> {
    private final String name;
    private final String description;
    private final ValueType<T> type;
    private final String unit;
    private final @Nullable T defaultValue;
    private final boolean required;
    private final boolean switchable;

    private Option(
            String name,
            String description,
            ValueType<T> type,
            String unit,
            @Nullable T defaultValue,
            boolean required,
            boolean switchable) {
        this.name = name;
        this.description = description;
        this.type = type;
        this.unit = unit;
        this.defaultValue = defaultValue;
        this.required = required;
        this.switchable = switchable;
    }

    /** An option of any type. The other factories are short forms of this one. */
    public static <T> Option<T> of(String name, String description, ValueType<T> type) {
        if (name.isEmpty() || !name.chars().allMatch(Character::isLetterOrDigit)) {
            throw new IllegalArgumentException("an option's name has only letters and digits: \"" + name + "\"");
        }
        return new Option<>(name, description, type, "", null, false, false);
    }

    /** A whole number from min to max. */
    public static Option<Integer> integer(String name, String description, int min, int max) {
        return of(name, description, ValueType.integer(min, max));
    }

    /** A finite number from min to max, either of which may be infinite. */
    public static Option<Double> number(String name, String description, double min, double max) {
        return of(name, description, ValueType.number(min, max));
    }

    /** A finite number above zero. */
    public static Option<Double> positive(String name, String description) {
        return of(name, description, ValueType.positive());
    }

    public static Option<Boolean> flag(String name, String description) {
        return of(name, description, ValueType.flag());
    }

    public static Option<String> text(String name, String description) {
        return of(name, description, ValueType.text());
    }

    /** One of an enum's constants. */
    public static <E extends Enum<E>> Option<E> choice(String name, String description, Class<E> constants) {
        return of(name, description, ValueType.choice(constants));
    }

    /** A path, which a configuration file gives relative to itself. */
    public static Option<Path> file(String name, String description) {
        return of(name, description, ValueType.file());
    }

    /** An image in a file, which {@link Resources#image} reads. */
    public static Option<ImageLocation> image(String name, String description) {
        return of(name, description, ValueType.image());
    }

    public static <E> Option<List<E>> list(String name, String description, ValueType<E> element) {
        return of(name, description, ValueType.list(element));
    }

    /** Options that belong together, written as a JSON object. */
    public static Option<Options> group(String name, String description, Option<?>... members) {
        return of(name, description, ValueType.group(members));
    }

    public Option<T> withUnit(String unit) {
        return new Option<>(name, description, type, unit, defaultValue, required, switchable);
    }

    /** The value that holds when none is given. */
    public Option<T> withDefault(T value) {
        return new Option<>(name, description, type, unit, check(value), false, switchable);
    }

    /** An option that must be given. */
    public Option<T> required() {
        return new Option<>(name, description, type, unit, null, true, switchable);
    }

    /** An option that can be turned off, default and all, with {@code null} in JSON or {@link Options#off}. */
    public Option<T> switchable() {
        return new Option<>(name, description, type, unit, defaultValue, required, true);
    }

    /**
     * An option that also takes a word in place of a value, such as {@code "header"}. {@link Options#word} tells whether
     * it was given, and {@link Options#find} then gives the default.
     */
    public Option<T> orWord(String word) {
        return new Option<>(name, description, type.orWord(word), unit, defaultValue, required, switchable);
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public ValueType<T> type() {
        return type;
    }

    /** The unit, or an empty string. */
    public String unit() {
        return unit;
    }

    public Optional<T> defaultValue() {
        return Optional.ofNullable(defaultValue);
    }

    public boolean isRequired() {
        return required;
    }

    public boolean isSwitchable() {
        return switchable;
    }

    /**
     * Returns the value as this option's type.
     *
     * @throws ConfigurationException if it has another type or is out of range
     */
    public T check(Object value) {
        try {
            return type.check(value);
        } catch (ConfigurationException e) {
            throw new ConfigurationException(name + ": " + e.getMessage(), e);
        }
    }

    @Override
    public String toString() {
        return name;
    }
}
