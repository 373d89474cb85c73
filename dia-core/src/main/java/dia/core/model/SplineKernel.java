package dia.core.model;

import dia.api.Grid;
import java.util.List;
import java.util.OptionalDouble;

/** A sum of fixed kernels, each times a spline or a polynomial across a grid. Immutable. */
public final class SplineKernel implements KernelField {
    /** One fixed kernel, and its coefficient across the grid. */
    public record Component(Kernel pixels, SpatialFunction coefficient) {}

    private final List<Component> components;
    private final int radius;

    private SplineKernel(List<Component> components) {
        if (components.stream().map(one -> one.coefficient.grid()).distinct().count() != 1) {
            throw new IllegalArgumentException("a kernel needs one or more components, on one grid");
        }
        this.components = List.copyOf(components);
        radius = components.stream().mapToInt(one -> one.pixels.radius()).max().orElseThrow();
    }

    public static SplineKernel of(List<Component> components) {
        return new SplineKernel(components);
    }

    public List<Component> components() {
        return components;
    }

    /** The least {@link Spline#spacing} of the components; empty if none is a spline. */
    public OptionalDouble spacing() {
        return components.stream()
                .filter(one -> one.coefficient instanceof Spline)
                .mapToDouble(one -> ((Spline) one.coefficient).spacing())
                .min();
    }

    @Override
    public Grid grid() {
        return components.get(0).coefficient.grid();
    }

    @Override
    public int radius() {
        return radius;
    }

    @Override
    public Kernel at(double x, double y) {
        double[][] sum = new double[2 * radius + 1][2 * radius + 1];
        for (Component one : components) {
            double factor = one.coefficient.at(x, y);
            for (int s = 0; s < sum.length; s++) {
                for (int r = 0; r < sum.length; r++) {
                    sum[s][r] += factor * one.pixels.get(r - radius, s - radius);
                }
            }
        }
        return Kernel.of(radius, (r, s) -> sum[s + radius][r + radius]);
    }

    @Override
    public SplineKernel followedBy(Kernel other) {
        return of(components.stream()
                .map(one -> new Component(one.pixels.followedBy(other), one.coefficient))
                .toList());
    }
}
