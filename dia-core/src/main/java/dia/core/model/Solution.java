package dia.core.model;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.basis.KernelPixel;
import java.util.List;

/**
 * A fitted model, M = R ⊗ K + B, as plain numbers on the target's grid: no plug-in is needed to apply it again.
 * Immutable.
 *
 * <p>{@link #kernelField}, {@link #scaleField} and {@link #backgroundField} describe any solution. {@link #kernel}, {@link #scale}
 * and {@link #background} give polynomials, and refuse what is a spline.
 */
public final class Solution {
    private final KernelField kernel;
    private final List<KernelPixel> footprint;
    private final SpatialFunction scale;
    private final SpatialFunction background;
    private final Preparation preparation;

    private Solution(
            KernelField kernel,
            List<KernelPixel> footprint,
            SpatialFunction scale,
            SpatialFunction background,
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

    /** As {@link #of}, for polynomials or splines. */
    public static Solution ofFields(
            KernelField kernel, List<KernelPixel> footprint, SpatialFunction scale, SpatialFunction background) {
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
    public KernelField kernelField() {
        return kernel;
    }

    /**
     * The {@link #kernelField} as a polynomial.
     *
     * @throws ConfigurationException if it has splines
     */
    public VaryingKernel kernel() {
        return polynomial(kernel, VaryingKernel.class, "kernel");
    }

    private static <T> T polynomial(Object field, Class<T> type, String name) {
        if (!type.isInstance(field)) {
            throw new ConfigurationException(
                    "the " + name + " of this solution is a spline, which no polynomial describes; call " + name
                            + "Field(), or fit with variation.type \"polynomial\"");
        }
        return type.cast(field);
    }

    /** Whether nothing in it is a spline. */
    public boolean isPolynomial() {
        return kernel instanceof VaryingKernel && scale instanceof Polynomial && background instanceof Polynomial;
    }

    /** The pixels that the kernel covers. */
    public List<KernelPixel> footprint() {
        return footprint;
    }

    /** Target flux per reference flux, across the frame. */
    public SpatialFunction scaleField() {
        return scale;
    }

    /**
     * The {@link #scaleField} as a polynomial.
     *
     * @throws ConfigurationException if it is a spline
     */
    public Polynomial scale() {
        return polynomial(scale, Polynomial.class, "scale");
    }

    /** The differential background, in the target's units. */
    public SpatialFunction backgroundField() {
        return background;
    }

    /**
     * The {@link #backgroundField} as a polynomial.
     *
     * @throws ConfigurationException if it is a spline
     */
    public Polynomial background() {
        return polynomial(background, Polynomial.class, "background");
    }

    public Preparation preparation() {
        return preparation;
    }

    /** Target flux per reference flux at the centre of the frame. */
    public double photometricScale() {
        return scale.at((grid().width() - 1) / 2.0, (grid().height() - 1) / 2.0);
    }

    /** The formal error of the {@link #photometricScale}. */
    public double photometricScaleError() {
        return scale.sigmaAt((grid().width() - 1) / 2.0, (grid().height() - 1) / 2.0);
    }
}
