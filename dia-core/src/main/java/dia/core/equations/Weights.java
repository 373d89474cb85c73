package dia.core.equations;

import dia.api.PixelSet;

/**
 * One pass's weights.
 *
 * @param roots for each row, 1/σ on each packed pixel of the sample's strokes; zero for a pixel that sits out
 * @param kept the pixels with a weight
 * @param clipped the pixels that sit out as outliers
 * @param clippedInformation the share of the reference's signal that lies under clipped pixels
 */
public record Weights(float[][] roots, int kept, PixelSet clipped, double clippedInformation) {}
