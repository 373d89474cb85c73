package dia.pipeline.series;

import dia.pipeline.wcs.PixelPosition;

/**
 * A position on the reference that is measured in every frame.
 *
 * @param column its place in the {@link FluxTable}
 * @param moved how many pixels it lies from where it was listed
 */
record Placement(int column, PixelPosition position, double moved) {}
