package dia.pipeline.astrometry;

import java.util.Optional;

/**
 * What a catalogue says of a frame's place on the sky.
 *
 * @param plate empty if the frame's own system stands
 * @param stars how many stars agree with it
 * @param scatter their median miss, in pixels
 * @param cornerError the error of the fit at the worst corner, in pixels
 * @param staleBy how far the frame's own system is off, in pixels; NaN if it has none
 */
public record PlateSolution(Optional<Plate> plate, int stars, double scatter, double cornerError, double staleBy) {}
