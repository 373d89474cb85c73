package dia.hotpants;

import dia.api.ConfigurationException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a command line, flag by flag. Each method throws {@link ConfigurationException} for a bad value. */
final class Arguments {
    private static final Pattern LEADING_DIGITS = Pattern.compile("([+-]?\\d{1,9})(\\.\\d*)?([eE][+-]?\\d+)?");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

    private final Map<Flag, List<String>> given = new EnumMap<>(Flag.class);

    Arguments(List<String> words) {
        int next = 0;
        while (next < words.size()) {
            Flag flag = flag(words.get(next++));
            long count = flag.arity();
            if (flag.perItem() > 0 && next < words.size()) {
                count += (long) flag.perItem() * whole(flag, words.get(next), 1, Integer.MAX_VALUE);
            }
            if (count > words.size() - next) {
                throw new ConfigurationException(flag + " lacks a value; write " + flag.usage());
            }
            given.put(flag, List.copyOf(words.subList(next, next + (int) count)));
            next += (int) count;
        }
    }

    private static Flag flag(String word) {
        return Arrays.stream(Flag.values())
                .filter(flag -> flag.toString().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new ConfigurationException(
                        "\"" + word + "\" is not a flag; run hotpants with no arguments for a list"));
    }

    boolean has(Flag flag) {
        return given.containsKey(flag);
    }

    /** The values as given, or else the default ones. */
    List<String> values(Flag flag) {
        List<String> values = given.get(flag);
        if (values == null && flag.fallback().isEmpty()) {
            throw new ConfigurationException(flag.usage() + " is required");
        }
        return values == null ? List.of(flag.fallback().split(" ", -1)) : values;
    }

    String text(Flag flag) {
        return values(flag).get(0);
    }

    Optional<String> find(Flag flag) {
        return has(flag) ? Optional.of(text(flag)) : Optional.empty();
    }

    double number(Flag flag) {
        return number(flag, text(flag));
    }

    double positive(Flag flag) {
        return positive(flag, text(flag));
    }

    int whole(Flag flag, int least) {
        return whole(flag, text(flag), least, Integer.MAX_VALUE);
    }

    /** The first letter of the value, which must be one of those given. */
    char letter(Flag flag, String letters) {
        String text = text(flag).toLowerCase(Locale.ROOT);
        if (text.isEmpty() || letters.indexOf(text.charAt(0)) < 0) {
            throw new ConfigurationException("\"" + text(flag) + "\" is not a choice of " + flag.usage());
        }
        return text.charAt(0);
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    static double number(Flag flag, String text) {
        if (INFINITY.matcher(text).matches()) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        if ((flag == Flag.FI || flag == Flag.FIN) && text.equalsIgnoreCase("nan")) {
            return Double.NaN;
        }
        if (!isNumber(text)) {
            throw new ConfigurationException(flag + " takes a number, not \"" + text + "\"");
        }
        return Double.parseDouble(text);
    }

    static double positive(Flag flag, String text) {
        double value = number(flag, text);
        if (!(value > 0)) {
            throw new ConfigurationException(flag + " must be above 0, not " + text);
        }
        return value;
    }

    /** Only the leading digits count, because pipelines pass 7.9 for 7. */
    static int whole(Flag flag, String text, int least, int most) {
        Matcher digits = LEADING_DIGITS.matcher(text);
        if (!digits.matches()) {
            throw new ConfigurationException(flag + " takes a whole number, not \"" + text + "\"");
        }
        int value = Integer.parseInt(digits.group(1));
        if (value < least || value > most) {
            throw new ConfigurationException(flag + " must be "
                    + (most == Integer.MAX_VALUE ? "at least " + least : "from " + least + " to " + most) + ", not "
                    + text);
        }
        return value;
    }
}
