package dia.pipeline.coadd;

import dia.api.Image;
import dia.api.Mask;
import java.util.List;

/**
 * What a {@link StackingStage} makes.
 *
 * @param mask marks as bad, or beyond the edge, the pixels that no layer gave
 * @param weights each layer's share, in their order; they sum to one
 */
public record Coadd(Image pixels, Image variance, Mask mask, List<Double> weights) {
    public Coadd {
        weights = List.copyOf(weights);
    }
}
