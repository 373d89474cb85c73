package dia.pipeline.match;

import dia.core.model.Kernel;

/**
 * What was done to each frame around one position: D = A ⊗ T − B ⊗ R − background, with R on the target's grid. The
 * kernels include any pre-blur and, like every {@link Kernel}, are not flipped.
 *
 * <p>A point source on D has the target's PSF through A, or the reference's PSF through B divided by the scale. On empty
 * sky the noise has the autocovariance v<sub>T</sub> A ⋆ A + v<sub>R</sub> B ⋆ B.
 *
 * @param onTarget A, whose sum is one
 * @param onReference B, whose sum is the scale
 * @param scale target flux per reference flux
 * @param scaleError the standard error of the scale
 * @param targetSkyVariance v<sub>T</sub>, of one pixel of the target before A
 * @param referenceSkyVariance v<sub>R</sub>, of one pixel of the reference before B, in the reference's units
 */
public record LocalMatch(
        Kernel onTarget,
        Kernel onReference,
        double scale,
        double scaleError,
        double targetSkyVariance,
        double referenceSkyVariance) {}
