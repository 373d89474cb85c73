package dia.pipeline.candidates;

import dia.pipeline.flux.Flags;

/**
 * That a light curve is not a constant source's.
 *
 * @param significance in standard deviations
 * @param flags why the change may be an artefact
 * @param peak the epoch that departs most significantly from the reference, as a place in the light curve
 */
public record Judgement(double significance, Flags flags, int peak) {}
