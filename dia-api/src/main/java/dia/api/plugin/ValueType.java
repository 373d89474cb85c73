package dia.api.plugin;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The values that an {@link Option} accepts. Immutable.
 *
 * @param <T> their Java type
 */
public final class ValueType<T> {
    /** How a value is written. Later releases may add kinds. */
    public enum Kind {
        INTEGER,
        NUMBER,
        FLAG,
        TEXT,
        CHOICE,
        FILE,
        IMAGE,
        LIST,
        GROUP
    }

    private record Range(double min, boolean excludesMin, double max) {
        static final Range ANY = new Range(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY);

        boolean holds(double value) {
            return Double.isFinite(value) && value <= max && (excludesMin ? value > min : value >= min);
        }

        String words() {
            if (Double.isInfinite(min)) {
                return Double.isInfinite(max) ? "" : " up to " + plain(max);
            }
            if (Double.isInfinite(max)) {
                return excludesMin ? " above " + plain(min) : " of " + plain(min) + " or more";
            }
            return " from " + plain(min) + " to " + plain(max);
        }
    }

    private final Kind kind;
    private final String expected;
    private final Function<Object, Optional<T>> converter;
    private final Range range;
    private final List<String> choices;
    private final List<Option<?>> members;
    private final @Nullable ValueType<?> element;
    private final List<String> words;

    private ValueType(ValueType<T> plain, List<String> words) {
        this.kind = plain.kind;
        this.expected = plain.expected;
        this.converter = plain.converter;
        this.range = plain.range;
        this.choices = plain.choices;
        this.members = plain.members;
        this.element = plain.element;
        this.words = List.copyOf(words);
    }

    private ValueType(
            Kind kind,
            String expected,
            Function<Object, Optional<T>> converter,
            Range range,
            List<String> choices,
            List<Option<?>> members,
            @Nullable ValueType<?> element) {
        this.kind = kind;
        this.expected = expected + range.words();
        this.converter = converter;
        this.range = range;
        this.choices = choices;
        this.members = members;
        this.element = element;
        this.words = List.of();
    }

    private static <T> ValueType<T> plain(Kind kind, String expected, Class<T> type) {
        Function<Object, Optional<T>> converter =
                value -> type.isInstance(value) ? Optional.of(type.cast(value)) : Optional.empty();
        return new ValueType<>(kind, expected, converter, Range.ANY, List.of(), List.of(), null);
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** Whole numbers from min to max; 3.0 counts as 3. */
    public static ValueType<Integer> integer(int min, int max) {
        Range range = new Range(min, false, max);
        Function<Object, Optional<Integer>> converter =
                value -> value instanceof Number n && range.holds(n.doubleValue()) && n.doubleValue() == n.intValue()
                        ? Optional.of(n.intValue())
                        : Optional.empty();
        return new ValueType<>(Kind.INTEGER, "a whole number", converter, range, List.of(), List.of(), null);
    }

    /** Finite numbers from min to max, either of which may be infinite. */
    public static ValueType<Double> number(double min, double max) {
        return number(new Range(min, false, max));
    }

    /** Finite numbers above zero. */
    public static ValueType<Double> positive() {
        return number(new Range(0, true, Double.POSITIVE_INFINITY));
    }

    private static ValueType<Double> number(Range range) {
        Function<Object, Optional<Double>> converter =
                value -> value instanceof Number n && range.holds(n.doubleValue())
                        ? Optional.of(n.doubleValue())
                        : Optional.empty();
        return new ValueType<>(Kind.NUMBER, "a number", converter, range, List.of(), List.of(), null);
    }

    public static ValueType<Boolean> flag() {
        return plain(Kind.FLAG, "true or false", Boolean.class);
    }

    public static ValueType<String> text() {
        return plain(Kind.TEXT, "text", String.class);
    }

    public static ValueType<Path> file() {
        return plain(Kind.FILE, "a path", Path.class);
    }

    public static ValueType<ImageLocation> image() {
        return plain(Kind.IMAGE, "the path of an image", ImageLocation.class);
    }

    /** An enum's constants, which users write by {@link #nameOf} in any letter case. */
    public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> names = constants.stream().map(ValueType::nameOf).toList();
        Function<Object, Optional<E>> converter = value -> constants.stream()
                .filter(c -> c.equals(value)
                        || (value instanceof String text && nameOf(c).equalsIgnoreCase(text)))
                .findFirst();
        String expected = "one of " + String.join(", ", names);
        return new ValueType<>(Kind.CHOICE, expected, converter, Range.ANY, names, List.of(), null);
    }

    /** How users write a constant: {@code WHOLE_PIXELS} is {@code whole-pixels}. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static <E> ValueType<List<E>> list(ValueType<E> element) {
        Function<Object, Optional<List<E>>> converter = value -> {
            if (!(value instanceof List<?> items)) {
                return Optional.empty();
            }
            List<E> checked = new ArrayList<>();
            items.forEach(item -> checked.add(element.check(item)));
            return Optional.of(List.copyOf(checked));
        };
        return new ValueType<>(Kind.LIST, "a list", converter, Range.ANY, List.of(), List.of(), element);
    }

    /** Values for several options. Those that are required must be there. */
    public static ValueType<Options> group(Option<?>... options) {
        List<Option<?>> members = List.of(options);
        Function<Object, Optional<Options>> converter = value -> {
            if (!(value instanceof Options given)) {
                return Optional.empty();
            }
            members.stream().filter(Option::isRequired).forEach(given::get);
            return Optional.of(given);
        };
        return new ValueType<>(Kind.GROUP, "an object", converter, Range.ANY, List.of(), members, null);
    }

    ValueType<T> orWord(String word) {
        List<String> more = new ArrayList<>(words);
        more.add(word);
        return new ValueType<>(this, more);
    }

    /** The words that may stand in place of a value: see {@link Option#orWord}. */
    public List<String> words() {
        return words;
    }

    public Kind kind() {
        return kind;
    }

    /** The lower bound of a number, or negative infinity. */
    public double min() {
        return range.min();
    }

    /** Whether {@link #min} is itself out of range. */
    public boolean excludesMin() {
        return range.excludesMin();
    }

    /** The upper bound of a number, or infinity. */
    public double max() {
        return range.max();
    }

    /** The names of a choice; empty for other kinds. */
    public List<String> choices() {
        return choices;
    }

    /** The options of a group; empty for other kinds. */
    public List<Option<?>> members() {
        return members;
    }

    /** The type of a list's items. */
    public Optional<ValueType<?>> element() {
        return Optional.ofNullable(element);
    }

    /**
     * Returns the value as this type.
     *
     * @throws ConfigurationException if it has another type or is out of range
     */
    public T check(Object value) {
        Optional<T> converted = converter.apply(value);
        if (converted.isEmpty()) {
            String shown =
                    value instanceof Number n && Math.abs(n.doubleValue()) < 1e15 && n.doubleValue() == n.longValue()
                            ? Long.toString(n.longValue())
                            : value instanceof String ? "\"" + value + "\"" : value.toString();
            throw new ConfigurationException("must be " + this + ", not " + shown);
        }
        return converted.get();
    }

    /** What is accepted, in words: "a whole number from 1 to 50". */
    @Override
    public String toString() {
        return words.isEmpty() ? expected : expected + " or \"" + String.join("\" or \"", words) + "\"";
    }
}
