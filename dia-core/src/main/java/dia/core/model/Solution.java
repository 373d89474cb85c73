package dia.core.model;

import dia.api.Grid;
import dia.api.basis.KernelPixel;
import java.util.List;

/**
 * A fitted model, M = R ⊗ K + B, as plain numbers on the target's grid: no plug-in is needed to apply it again.
 * Immutable.
 */
public final class Solution {
    private final VaryingKernel kernel;
    private final List<KernelPixel> footprint;
    private final Polynomial scale;
    private final Polynomial background;
    private final Preparation preparation;

    private Solution(
            VaryingKernel kernel,
            List<KernelPixel> footprint,
            Polynomial scale,
            Polynomial background,
            Preparation preparation) {
        if (!kernel.grid().equals(scale.grid()) || !kernel.grid().equals(background.grid())) {
            throw new IllegalArgumentException("the kernel, scale and background lie on different grids");
        }
        if (footprint.isEmpty()) {
            throw new IllegalArgumentException("a kernel covers at least one pixel");
        }
        this.kernel = kernel;
        this.footprint = List.copyOf(footprint);
        this.scale = scale;
        this.background = background;
        this.preparation = preparation;
    }

    /**
     * A solution for frames that were not prepared.
     *
     * @param footprint the pixels that the kernel covers; weights elsewhere are ignored
     * @param scale the sum of the kernel, with its errors
     */
    public static Solution of(
            VaryingKernel kernel, List<KernelPixel> footprint, Polynomial scale, Polynomial background) {
        return new Solution(kernel, footprint, scale, background, Preparation.none());
    }

    /** The same model, for frames that go through these steps first. */
    public Solution withPreparation(Preparation preparation) {
        return new Solution(kernel, footprint, scale, background, preparation);
    }

    /** The target's grid. */
    public Grid grid() {
        return kernel.grid();
    }

    /** The kernel that matches the prepared reference to the prepared target. */
    public VaryingKernel kernel() {
        return kernel;
    }

    /** The pixels that the kernel covers. */
    public List<KernelPixel> footprint() {
        return footprint;
    }

    /** Target flux per reference flux, across the frame. */
    public Polynomial scale() {
        return scale;
    }

    /** The differential background, in the target's units. */
    public Polynomial background() {
        return background;
    }

    public Preparation preparation() {
        return preparation;
    }

    /** Target flux per reference flux at the centre of the frame. */
    public double photometricScale() {
        return scale.coefficient(Term.CONSTANT);
    }
}
