package dia.basis.gaussian;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Gaussians times polynomials (Alard and Lupton 1998; Bramich et al. 2013, equation 28), integrated over each pixel of a
 * square. The first function is the first Gaussian alone. Immutable.
 */
public final class GaussianBasis implements BasisSet {
    private final int radius;
    private final List<BasisFunction> functions;

    private GaussianBasis(int radius, List<BasisFunction> functions) {
        this.radius = radius;
        this.functions = List.copyOf(functions);
    }

    /** The 53 functions of widths 0.7, 2 and 4 pixels and degrees 6, 4 and 3, which suit a radius of about 10. */
    public static GaussianBasis standard(int radius) {
        return of(radius, List.of(Gaussian.of(0.7, 6), Gaussian.of(2, 4), Gaussian.of(4, 3)));
    }

    /**
     * The functions of some Gaussians, on the square from −radius to radius.
     *
     * @throws ConfigurationException if there are no Gaussians, or one is centred outside the square
     */
    public static GaussianBasis of(int radius, List<Gaussian> components) {
        Gaussian.require("radius", radius, 0, BasisFunction.MAX_RADIUS);
        if (components.isEmpty()) {
            throw new ConfigurationException("components: needs at least one Gaussian, with its sigma and degree");
        }
        int side = 2 * radius + 1;
        List<BasisFunction> functions = new ArrayList<>();
        for (Gaussian gaussian : components) {
            if (Math.max(Math.abs(gaussian.x), Math.abs(gaussian.y)) > radius + 0.5) {
                throw new ConfigurationException("components: the Gaussian at (" + gaussian.x + ", " + gaussian.y
                        + ") lies outside the kernel of radius " + radius + "; move it, or raise the radius");
            }
            for (double[] values : PixelIntegrals.of(gaussian, radius)) {
                BasisFunction function =
                        BasisFunction.onSquare(radius, (r, s) -> values[(s + radius) * side + r + radius]);
                functions.add(withDegree(function, gaussian.spatialDegree));
            }
        }
        return new GaussianBasis(radius, functions);
    }

    /**
     * This basis, and then a delta function for each pixel with r² + s² ≤ (pixelRadius + ½)². They follow a ragged or
     * undersampled core, and so take the place of a narrow Gaussian of high degree.
     */
    public GaussianBasis withCentralPixels(int pixelRadius) {
        return withPixels(pixelRadius, OptionalInt.empty());
    }

    /** As {@link #withCentralPixels(int)}, with a degree across the frame for the pixels, in place of the shape's. */
    public GaussianBasis withCentralPixels(int pixelRadius, int spatialDegree) {
        return withPixels(pixelRadius, OptionalInt.of(spatialDegree));
    }

    private GaussianBasis withPixels(int pixelRadius, OptionalInt degree) {
        if (pixelRadius < 0 || pixelRadius > radius) {
            throw new ConfigurationException(
                    "pixelRadius: must be from 0 to the radius, " + radius + ", not " + pixelRadius);
        }
        List<BasisFunction> more = new ArrayList<>(functions);
        for (int s = -pixelRadius; s <= pixelRadius; s++) {
            for (int r = -pixelRadius; r <= pixelRadius; r++) {
                if (r * r + s * s <= pixelRadius * (pixelRadius + 1)) {
                    more.add(withDegree(BasisFunction.pixel(r, s), degree));
                }
            }
        }
        return new GaussianBasis(radius, more);
    }

    private static BasisFunction withDegree(BasisFunction function, OptionalInt degree) {
        return degree.isPresent() ? function.withDegree(degree.getAsInt()) : function;
    }

    @Override
    public List<BasisFunction> functions() {
        return functions;
    }

    @Override
    public String toString() {
        return "\"gaussian\"";
    }
}
