package dia.core.model;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;

/**
 * The degrees of the model's three polynomials across the frame, each from 0 to {@link BasisFunction#MAX_DEGREE}. A
 * shape of degree s under a transparency of degree p needs {@code shape = s + p}.
 *
 * @param scale of the photometric scale
 * @param shape of the kernel's shape, for each basis function that has no degree of its own
 * @param background of the differential background
 */
public record Degrees(int scale, int shape, int background) {
    /** One kernel and one background for the whole frame. */
    public static final Degrees CONSTANT = new Degrees(0, 0, 0);

    public Degrees {
        for (int degree : new int[] {scale, shape, background}) {
            if (degree < 0 || degree > BasisFunction.MAX_DEGREE) {
                throw new ConfigurationException(
                        "a degree must be 0 to " + BasisFunction.MAX_DEGREE + ", not " + degree);
            }
        }
    }
}
