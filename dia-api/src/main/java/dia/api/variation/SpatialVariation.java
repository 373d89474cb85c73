package dia.api.variation;

import dia.api.Grid;
import java.util.Optional;

/**
 * How the model's coefficients depend on the position: each {@link Quantity} is a spline, or the polynomial of the degree that the
 * fit's settings give. Splines are described as data, so that a solution can be applied with no plug-in.
 *
 * <p>It is immutable: every call, from any thread, gives the same answer for the same arguments.
 */
@FunctionalInterface
public interface SpatialVariation {
    /** Polynomials throughout, as in Bramich et al. 2013. */
    SpatialVariation POLYNOMIAL = (quantity, grid) -> Optional.empty();

    /** The splines from which a quantity is built on a target of this size; empty for a polynomial. */
    Optional<SplineSpace> splines(Quantity quantity, Grid grid);

    /**
     * How many of the basis's functions, from the first and with it, may be splines: 2 or more. The others keep the shape's
     * polynomial. By default all may.
     */
    default int functions() {
        return Integer.MAX_VALUE;
    }
}
