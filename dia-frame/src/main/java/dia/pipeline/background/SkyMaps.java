package dia.pipeline.background;

import dia.api.Image;
import dia.core.Difference;
import dia.core.model.Polynomial;
import dia.core.run.Execution;

/**
 * The patches of sky on each frame of a pair. Both frames lose theirs: any that stayed on the convolved one would be fitted
 * like a source, and bias the scale.
 *
 * @param sharp on the convolved frame
 * @param wide on the other
 */
public record SkyMaps(ResidualSky sharp, ResidualSky wide) {
    /**
     * The wide frame's map is made from the sharp one's and the difference, so that the light of a crowd or a galaxy is the
     * same in both.
     *
     * @param scale with which the difference was made
     */
    public static SkyMaps of(
            Image sharp, Image sharpVariance, Polynomial scale, Difference left, int cell, Execution execution) {
        ResidualSky own = map(sharp, sharpVariance, cell, execution).aboutMedian();
        return new SkyMaps(
                own, map(left.image(), left.variance(), cell, execution).plus(own, scale::at));
    }

    /** These maps, with what a fit to the frames without them has still left. */
    public SkyMaps with(Difference left, int cell, Execution execution) {
        return new SkyMaps(
                sharp, wide.plus(ResidualSky.of(left.image(), left.variance(), cell, execution), (x, y) -> 1));
    }

    /** Means in cells flatten a patch's top, so what a first map leaves is measured again. */
    private static ResidualSky map(Image image, Image variance, int cell, Execution execution) {
        ResidualSky first = ResidualSky.of(image, variance, cell, execution);
        return first.plus(ResidualSky.of(first.takenFrom(image, 0), variance, cell, execution), (x, y) -> 1);
    }
}
