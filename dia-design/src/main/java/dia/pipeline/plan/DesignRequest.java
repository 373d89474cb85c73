package dia.pipeline.plan;

import dia.api.basis.BasisSet;
import dia.api.noise.NoiseModel;
import dia.api.solver.Solver;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.core.wiring.PartChoice;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.inspect.Inspection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * A pair to plan a fit for, and what the user has already settled. By default that is nothing. The framework implements it, and
 * later releases may add default methods.
 */
public interface DesignRequest {
    AlignedPair pair();

    /** The job's solver, for trial fits. */
    Solver solver();

    /** Makes an installed basis, for trial fits; empty if none has that name. */
    Optional<BasisSet> make(PartChoice basis);

    /** The installed bases, a plug-in's too, that need no other option than a radius: each with this one, if it takes any. */
    default List<PartChoice> bases(int radius) {
        return List.of();
    }

    /** The target's noise, in place of what its inspection measured. */
    default Optional<NoiseModel> noise() {
        return Optional.empty();
    }

    default Optional<Boolean> convolvesTarget() {
        return Optional.empty();
    }

    /** If either blur is given, so is the other: as 0, if it was left out. */
    default OptionalDouble referenceBlur() {
        return OptionalDouble.empty();
    }

    default OptionalDouble targetBlur() {
        return OptionalDouble.empty();
    }

    /** The level that is taken off a frame if it is the convolved one. */
    default double skyToRemove(Inspection convolved) {
        return 0;
    }

    default Optional<BasisSet> basis() {
        return Optional.empty();
    }

    /** The kernel's radius: that of the {@link #basis}, or one that was given for a basis that is still to be chosen. */
    default OptionalInt radius() {
        return OptionalInt.empty();
    }

    default OptionalInt scaleDegree() {
        return OptionalInt.empty();
    }

    default OptionalInt shapeDegree() {
        return OptionalInt.empty();
    }

    default OptionalInt backgroundDegree() {
        return OptionalInt.empty();
    }

    /** A variation that was given with its knots. */
    default Optional<SpatialVariation> variation() {
        return Optional.empty();
    }

    /** Whether splines may be chosen for a quantity. They may not if its degree is given, or something that needs polynomials. */
    default boolean allowsSplines(Quantity quantity) {
        return variation().isEmpty()
                && switch (quantity) {
                    case SCALE -> scaleDegree().isEmpty();
                    case SHAPE -> shapeDegree().isEmpty();
                    case BACKGROUND -> backgroundDegree().isEmpty();
                };
    }

    /** Whether splines were asked for without their knots. */
    default boolean requiresSplines() {
        return false;
    }

    default OptionalDouble smoothness() {
        return OptionalDouble.empty();
    }

    default OptionalDouble modelError() {
        return OptionalDouble.empty();
    }

    default boolean hasSelector() {
        return false;
    }

    /** Whether the places that count for less in the fit, or for nothing, are given. */
    default boolean hasWeights() {
        return false;
    }
}
