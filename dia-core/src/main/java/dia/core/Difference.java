package dia.core;

import dia.api.DataException;
import dia.api.Image;
import dia.api.Mask;
import dia.api.PixelSet;
import dia.api.noise.NoiseModel;
import dia.core.model.ImagePair;
import dia.core.model.Solution;
import dia.core.pixels.Footprint;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.Subtracted;
import dia.core.run.Execution;

/**
 * Target minus model, on the target's grid and in its units. Each image is NaN where the mask has a bit of {@link
 * dia.api.MaskBit#UNUSABLE}, and has 64 bits if either frame does. Immutable.
 */
public final class Difference {
    private final Image target;
    private final Image image;
    private final Image variance;
    private final Mask mask;

    Difference(PreparedPair pair, Solution solution, PixelSet clipped, Execution execution) {
        Subtracted subtracted = new Subtracted(pair, solution, clipped, execution);
        target = pair.target();
        image = subtracted.difference();
        variance = subtracted.variance();
        mask = subtracted.mask();
    }

    /**
     * Applies a solution without fitting, after repeating its preparation.
     *
     * @throws DataException if the solution is for a target of another size
     */
    public static Difference of(ImagePair pair, Solution solution, NoiseModel noise, Execution execution) {
        if (!solution.grid().equals(pair.target().pixels().grid())) {
            throw new DataException("the solution is for a target of " + solution.grid() + " pixels, and "
                    + pair.target().name() + " has " + pair.target().pixels().grid() + "; fit this pair afresh");
        }
        PreparedPair prepared = new PreparedPair(
                pair, solution.preparation(), new Footprint(solution.footprint(), 0), noise, execution);
        return new Difference(
                prepared, solution, PixelSet.builder(solution.grid()).build(), execution);
    }

    /** D = I − M. */
    public Image image() {
        return image;
    }

    /** The variance of each pixel of D: the noise model's for M, plus the reference's through the squared kernel. */
    public Image variance() {
        return variance;
    }

    public Mask mask() {
        return mask;
    }

    /** The model M, computed on each call. */
    public Image model() {
        return image.with((x, y) -> target.get(x, y) - image.get(x, y));
    }

    /** D/σ, computed on each call. */
    public Image normalised() {
        return image.with((x, y) -> image.get(x, y) / Math.sqrt(variance.get(x, y)));
    }
}
