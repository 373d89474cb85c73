package dia.pipeline.candidates;

import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.wcs.PixelPosition;

/**
 * A change on one difference.
 *
 * @param flags the measurement's, and what the surroundings add
 */
public record Detection(PixelPosition position, Measurement measurement, Flags flags) {}
