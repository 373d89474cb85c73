package dia.api.noise;

import dia.api.Grid;

/**
 * The variance of the target's pixels. The fit itself adds the reference's variance, seen through the squared kernel.
 *
 * <p>A noise model is immutable, and is called from several threads at once, once for each pixel in each pass.
 */
@FunctionalInterface
public interface NoiseModel {
    /**
     * The variance of one pixel, in the target's units squared.
     *
     * @param expected the pixel's expected value, sky included: the target's own in the first pass, and the model's
     *     afterwards. It is finite, and may be negative
     * @return a value that is not negative, or NaN if the pixel is bad, as under a hole in a flat field. A pixel whose
     *     variance is zero is left out of the fit
     */
    double variance(int x, int y, double expected);

    /**
     * Called before any pixel is asked for. A model that holds an image checks its size here.
     *
     * @throws dia.api.DataException if the model cannot describe a target of this size
     */
    default void requireGrid(Grid target) {}
}
