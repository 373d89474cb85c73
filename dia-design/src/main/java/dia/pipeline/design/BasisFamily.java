package dia.pipeline.design;

import dia.core.wiring.PartChoice;
import java.util.Optional;

/** Bases of one type for a pair, from the smallest up, among which the design chooses. */
interface BasisFamily {
    /** How many there are. Each holds the one before. */
    int tiers();

    PartChoice tier(int tier);

    /** A basis for a kernel that none of the tiers follows, to be compared on so many stars. */
    default Optional<PartChoice> freeForm(int stars) {
        return Optional.empty();
    }

    /** As in "a Gaussian basis". */
    String adjective();
}
