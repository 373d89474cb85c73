package dia.pipeline.detection;

import dia.pipeline.photometry.Flags;
import dia.pipeline.photometry.Measurement;
import dia.pipeline.wcs.PixelPosition;

/**
 * A change on one difference.
 *
 * @param flags the measurement's, and what the surroundings add
 */
public record Detection(PixelPosition position, Measurement measurement, Flags flags) {}
