package dia.hotpants;

import java.util.List;
import java.util.Optional;

/**
 * A finished subtraction.
 *
 * @param units the letter of {@code -n} that the planes follow
 * @param nominalRegions what NREGION holds
 */
record Outcome(Pair pair, Model model, char units, int nominalRegions, List<Part> parts, Planes planes) {
    /** One region, whose result is empty if it could not be fitted. */
    record Part(Region region, Optional<Result> result) {}

    /** The fit of a region, and how well it subtracts. */
    record Result(Solved solved, Quality quality) {}
}
