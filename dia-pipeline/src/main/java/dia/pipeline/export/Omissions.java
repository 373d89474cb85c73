package dia.pipeline.export;

import dia.api.DataException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Counts the rows that an export leaves out, by their reasons. Not thread-safe. */
final class Omissions {
    private final boolean keepsFlagged;
    private final Map<String, Integer> reasons = new LinkedHashMap<>();
    private boolean flagged;

    Omissions(boolean keepsFlagged) {
        this.keepsFlagged = keepsFlagged;
    }

    /** Says whether a row may stay, and counts it if not. */
    boolean allows(boolean sound, String otherwise) {
        if (!sound) {
            reasons.merge(otherwise, 1, Integer::sum);
        }
        return sound;
    }

    boolean allowsFlags(String flags) {
        flagged |= !keepsFlagged && !flags.isEmpty();
        return allows(keepsFlagged || flags.isEmpty(), "flagged " + flags);
    }

    /** @throws DataException if no row is left */
    Optional<String> warning(String id, int kept) {
        String told = reasons.entrySet().stream()
                        .map(reason -> reason.getValue() + " " + reason.getKey())
                        .collect(Collectors.joining(", "))
                + (flagged ? "; --flagged keeps flagged rows" : "");
        if (kept == 0) {
            throw new DataException("no row of " + id + " can be exported: " + told);
        }
        return reasons.isEmpty() ? Optional.empty() : Optional.of("rows of " + id + " are left out: " + told);
    }
}
