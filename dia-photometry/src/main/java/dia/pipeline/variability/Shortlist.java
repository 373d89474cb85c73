package dia.pipeline.variability;

import dia.pipeline.flux.Flags;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Holds a list of candidates to {@code candidates.limit}. */
public final class Shortlist {
    private Shortlist() {}

    /** How many peaks are worth measuring to fill a list. */
    public static int examined(int limit) {
        return 2000 + 3 * limit;
    }

    /** The best: those without flags and then those with, each most significant first. */
    public static <T> List<T> of(List<T> all, int limit, ToDoubleFunction<T> significance, Function<T, Flags> flags) {
        Comparator<T> strongestFirst = Comparator.comparingDouble(significance).reversed();
        return all.stream()
                .sorted(Comparator.comparing((T item) -> !flags.apply(item).isEmpty())
                        .thenComparing(strongestFirst))
                .limit(limit)
                .toList();
    }

    public static Optional<String> warning(int leftOut) {
        return leftOut <= 0
                ? Optional.empty()
                : Optional.of("up to " + leftOut
                        + " weaker or flagged candidates are not listed; raise candidates.limit to see them");
    }
}
