package dia.pipeline.align;

import dia.pipeline.inspect.Star;

/**
 * One source as two frames saw it, each in its own pixels and units.
 *
 * @param reference the source in the reference
 * @param target the source in the target
 */
public record Match(Star reference, Star target) {}
