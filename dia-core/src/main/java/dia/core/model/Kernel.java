package dia.core.model;

import dia.api.basis.BasisFunction;

/**
 * A square of weights around a centre. It is not flipped: applied at (x, y), weight (r, s) multiplies the pixel at (x +
 * r, y + s). Immutable.
 */
public final class Kernel {
    private final int radius;
    private final double[] weights;

    private Kernel(int radius, double[] weights) {
        this.radius = radius;
        this.weights = weights;
    }

    /** A profile's values from −radius to radius. */
    public static Kernel of(int radius, BasisFunction.Profile profile) {
        if (radius < 0) {
            throw new IllegalArgumentException("a kernel's radius cannot be " + radius);
        }
        double[] weights = new double[(2 * radius + 1) * (2 * radius + 1)];
        for (int s = -radius, i = 0; s <= radius; s++) {
            for (int r = -radius; r <= radius; r++) {
                weights[i++] = profile.at(r, s);
            }
        }
        return new Kernel(radius, weights);
    }

    /** The half-width of the square. */
    public int radius() {
        return radius;
    }

    /** The weight at an offset in columns and rows; zero outside the square. */
    public double get(int r, int s) {
        boolean inside = Math.abs(r) <= radius && Math.abs(s) <= radius;
        return inside ? weights[(s + radius) * (2 * radius + 1) + r + radius] : 0;
    }

    /** The factor by which the kernel multiplies flux. */
    public double sum() {
        double sum = 0;
        for (double weight : weights) {
            sum += weight;
        }
        return sum;
    }

    /** The factor by which the kernel multiplies the variance of white noise. */
    public double sumOfSquares() {
        double sum = 0;
        for (double weight : weights) {
            sum += weight * weight;
        }
        return sum;
    }

    /** The one kernel that does what this one and the other do in turn. */
    public Kernel followedBy(Kernel other) {
        int reach = radius + other.radius;
        int side = 2 * reach + 1;
        int otherSide = 2 * other.radius + 1;
        double[] combined = new double[side * side];
        for (int i = 0; i < weights.length; i++) {
            int corner = i / (2 * radius + 1) * side + i % (2 * radius + 1);
            for (int s = 0; s < otherSide; s++) {
                for (int r = 0; r < otherSide; r++) {
                    combined[corner + s * side + r] += weights[i] * other.weights[s * otherSide + r];
                }
            }
        }
        return new Kernel(reach, combined);
    }
}
