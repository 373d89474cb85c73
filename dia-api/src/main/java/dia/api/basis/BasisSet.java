package dia.api.basis;

import java.util.List;

/**
 * The functions from which a kernel is built.
 *
 * <p>The functions must be linearly independent, and the first must not sum to zero. They need no normalising: the fit
 * scales the first to a sum of one, which makes its coefficient the photometric scale, and takes a multiple of it off
 * each of the others so that they sum to zero. Where the scale varies faster across the frame than the shape does, the
 * extra flux has the first function's shape, so let that be a central, compact one.
 *
 * <p>A basis set is immutable: every call, from any thread, gives the same functions.
 */
@FunctionalInterface
public interface BasisSet {
    /** At least one function. */
    List<BasisFunction> functions();
}
