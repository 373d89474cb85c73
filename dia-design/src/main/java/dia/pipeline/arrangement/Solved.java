package dia.pipeline.arrangement;

import dia.core.Difference;
import dia.core.model.Solution;
import dia.pipeline.background.SkyMaps;
import java.util.Optional;

/**
 * A pair's model, and what it leaves.
 *
 * @param patches of sky, which were taken off the frames beforehand
 * @param difference the wide frame less the convolved sharp one
 */
public record Solved(Solution solution, Optional<SkyMaps> patches, Difference difference) {}
