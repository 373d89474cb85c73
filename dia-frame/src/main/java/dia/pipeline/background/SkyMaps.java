package dia.pipeline.background;

import dia.api.Image;
import dia.core.model.SpatialFunction;

/**
 * The patterns of sky on each frame of a pair. Both frames lose theirs: any that stayed on the convolved one would be fitted
 * like a source.
 *
 * @param sharp on the convolved frame
 * @param wide on the other
 * @param stripes on the difference, which the other frame loses too
 */
public record SkyMaps(ResidualSky sharp, ResidualSky wide, Stripes stripes) {

    /**
     * The side of the cells that a difference needs; 0 if it has neither patches nor stripes.
     *
     * @param sigma the noise of a pixel if no blur or kernel smoothed it, which is what a mean feels
     */
    public static int cell(Image difference, double sigma, double fwhm) {
        Stripes stripes = Stripes.of(difference, sigma);
        SkyBlocks blocks = new SkyBlocks(stripes.takenFrom(difference), fwhm);
        int cell = blocks.cell();
        return cell == 0 && !stripes.isEmpty() ? blocks.widestCell() : cell;
    }

    /**
     * The wide frame's map is made from the sharp one's and the difference, so that the light of a crowd or a galaxy is the
     * same in both.
     *
     * @param scale with which the difference was made
     */
    public static SkyMaps of(
            Image sharp, Image difference, SpatialFunction scale, double sigma, double fwhm, int cell) {
        // The stripes are what a first map cannot follow. Fitted first, they would spread a fringe along the whole of
        // its columns.
        ResidualSky first = new SkyBlocks(difference, fwhm).map(cell);
        Stripes stripes = Stripes.of(first.takenFrom(difference, 0), sigma);
        ResidualSky patches = new SkyBlocks(stripes.takenFrom(difference), fwhm).map(cell);
        ResidualSky own = new SkyBlocks(sharp, fwhm).map(cell).aboutMedian();
        return new SkyMaps(own, patches.plus(own, scale::at), stripes);
    }

    /** All that the wide frame loses at a position. */
    public double onWide(double x, double y) {
        return wide.at(x, y) + stripes.at(x, y);
    }
}
