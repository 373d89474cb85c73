package dia.pipeline.design;

import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.StackedResidual;
import java.util.List;
import java.util.Optional;

/** Bases of one type and radius for a pair, from the smallest up, among which the design chooses. */
interface BasisFamily {
    /** How many there are. Each holds the one before. */
    int tiers();

    PartChoice tier(int tier);

    /** As in "a Gaussian basis". */
    String adjective();

    /**
     * Families that reach further, to be tried against this one.
     *
     * @param left what this one leaves around the stars
     */
    default List<BasisFamily> extensions(StackedResidual left) {
        return List.of();
    }

    /** A family for a kernel that none of the tiers follows. */
    default Optional<BasisFamily> freeForm() {
        return Optional.empty();
    }

    /** A family of one. */
    record Single(PartChoice basis, String adjective) implements BasisFamily {
        @Override
        public int tiers() {
            return 1;
        }

        @Override
        public PartChoice tier(int tier) {
            return basis;
        }
    }
}
