package dia.pipeline.series;

import dia.pipeline.wcs.PixelPosition;

/**
 * A position on the series' grid that is measured in every frame.
 *
 * @param column its place among the {@link MeasuredPositions}
 * @param moved how many pixels it lies from where it was listed
 */
record Placement(int column, PixelPosition position, double moved) {}
