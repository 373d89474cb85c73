package dia.pipeline.magnitudes;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells which passband a camera or a survey means by the name of a filter. */
public final class FilterName {
    /** No filter, or one that passes all visible light. */
    public static final String CLEAR = "clear";

    private static final Pattern SLOAN =
            Pattern.compile("(?i)sloan|sdss|ztf|ps1?|panstarrs|hsc|decam|des|lsst|prime|gunn");
    private static final Pattern JOHNSON = Pattern.compile("(?i)johnson|cousins|bessell?|harris|kron|jc");
    private static final Pattern OPEN = Pattern.compile(
            "(?i)c|cv|cr|clear|clr|l|lum|luminance|none|no ?filter|open|empty|air|unfiltered|white|w|cbb|exo|(uv.?)?ir.?cut");

    /** Words that make a letter something else: a narrow band, or Strömgren's. */
    private static final Pattern OTHER =
            Pattern.compile("(?i).*(alpha|beta|str[oö]e?m|\\dnm|\\bII+\\b|\\bH[- _]?[ab]\\b).*");

    private FilterName() {}

    /**
     * One of u, g, r, i, z and y; U, B, V, R, I, J, H and K; G, BP and RP; TR, TG and TB; and {@link #CLEAR}. It is empty for
     * any other filter. Alone, r and R differ.
     */
    public static Optional<String> passband(String filter) {
        List<String> wheels = Arrays.stream(filter.strip().split("\\s*\\+\\s*", -1))
                .filter(wheel -> !OPEN.matcher(wheel).matches())
                .toList();
        if (wheels.size() != 1) {
            return wheels.isEmpty() ? Optional.of(CLEAR) : Optional.empty();
        }
        String name = wheels.get(0);
        if (OTHER.matcher(name).matches()) {
            return Optional.empty();
        }
        List<String> words = List.of(name.replaceAll("(?i)(sdss|sloan|ztf|bessell?|johnson|cousins)", " $1 ")
                .split("[^\\p{L}\\d'′*]+", -1));
        boolean sloan = words.stream().anyMatch(SLOAN.asMatchPredicate());
        boolean johnson = words.stream().anyMatch(JOHNSON.asMatchPredicate());
        List<String> bands = words.stream()
                .flatMap(word -> ofWord(word, sloan, johnson).stream())
                .distinct()
                .toList();
        return bands.size() == 1 ? Optional.of(bands.get(0)) : Optional.empty();
    }

    private static Optional<String> ofWord(String word, boolean sloan, boolean johnson) {
        String lower = word.toLowerCase(Locale.ROOT);
        String upper = word.toUpperCase(Locale.ROOT);
        String band = "";
        if (word.matches("BP|RP") || lower.matches("t[rgb]")) {
            band = upper;
        } else if (lower.matches("red|green|blue")) {
            band = "T" + upper.charAt(0);
        } else if (lower.matches("[ugrizy](['′*]|p|prime)|zs") || (sloan && lower.matches("[ugrizy]2?"))) {
            band = lower.substring(0, 1);
        } else if (lower.matches("s[ugriz]|z[gri]")) {
            band = lower.substring(1);
        } else if (lower.matches("[ri]c|[ubv]j|ks|[bvjhk]") || (johnson && lower.matches("[uri]"))) {
            band = upper.substring(0, 1);
        } else if (word.matches("[ugrizyURIG]|[ZY]")) {
            band = word.matches("[ZY]") ? lower : word;
        }
        return band.isEmpty() ? Optional.empty() : Optional.of(band);
    }
}
