package dia.hotpants;

import java.util.List;

/**
 * A region's kernel, and the boxes behind it.
 *
 * @param used what the kernel leaves in the boxes that it was fitted to
 * @param skipped the boxes that were rejected
 * @param candidates all that were found
 */
record Solved(RegionKernel kernel, List<Residual> used, List<Box> skipped, List<Box> candidates) {}
