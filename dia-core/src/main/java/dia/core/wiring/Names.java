package dia.core.wiring;

import dia.api.plugin.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Matches the names that users type. */
final class Names {
    private static final int LONGEST_COMPARED = 64;

    private Names() {}

    static Optional<Option<?>> find(List<Option<?>> options, String name) {
        for (Option<?> option : options) {
            if (option.name().equalsIgnoreCase(name)) {
                return Optional.of(option);
            }
        }
        return Optional.empty();
    }

    static List<String> of(List<Option<?>> options) {
        List<String> names = new ArrayList<>();
        for (Option<?> option : options) {
            names.add(option.name());
        }
        return names;
    }

    /** A question that offers the nearest name, with a space after it; empty if none is near. */
    static String suggestion(String typed, List<String> names) {
        if (typed.length() > LONGEST_COMPARED) {
            return "";
        }
        String best = "";
        int least = Math.max(2, typed.length() / 3) + 1;
        for (String name : names) {
            int distance = distance(typed.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
            if (distance < least && distance < name.length()) {
                least = distance;
                best = "Did you mean \"" + name + "\"? ";
            }
        }
        return best;
    }

    /** The fewest insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
    private static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
