package dia.core.equations;

import dia.api.Grid;
import dia.api.variation.SplineSpace;
import dia.core.model.Kernel;
import dia.core.model.KernelField;
import dia.core.model.Polynomial;
import dia.core.model.SpatialFunction;
import dia.core.model.SplineKernel;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import dia.core.pixels.AxisBasis;
import dia.core.pixels.SpatialBasis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The order of the parameters of a model with splines. Images that vary in the same way form a group: the scale's, the shape's, those
 * of each degree of their own, and last the background's. Within a group the images run fastest, and the functions across the frame
 * slowest.
 */
public final class SplineLayout implements Unknowns {
    /** Stands for the degree of a basis function that varies as the shape's splines do. */
    public static final int SPLINE = -1;

    /**
     * @param smoothing as in {@link SplineSpace}; 0 for a polynomial
     * @param images the basis's functions, of which one past the last is the background
     * @param start the index of the first parameter
     */
    record Group(SpatialBasis basis, double smoothing, int[] images, int start) {
        int size() {
            return basis.size() * images.length;
        }

        /** The parameters of one of the {@link #images}, by its place among them. */
        double[] of(int place, double[] parameters) {
            double[] own = new double[basis.size()];
            Arrays.setAll(own, i -> parameters[start + i * images.length + place]);
            return own;
        }
    }

    private final KernelBasis basis;
    private final Grid grid;
    private final List<Group> groups = new ArrayList<>();

    /**
     * A model without a background.
     *
     * @param basis whose degrees serve wherever there is no spline
     */
    SplineLayout(KernelBasis basis, Grid grid, Optional<SplineSpace> scale, Optional<SplineSpace> shape) {
        this.basis = basis;
        this.grid = grid;
        add(scale, basis.degree(0), new int[1]);
        for (int degree :
                IntStream.range(1, basis.size()).map(basis::degree).distinct().toArray()) {
            add(
                    degree == SPLINE ? shape : Optional.empty(),
                    degree,
                    IntStream.range(1, basis.size())
                            .filter(q -> basis.degree(q) == degree)
                            .toArray());
        }
    }

    /** A model with a background, which is a polynomial of the given degree unless it has splines. */
    public SplineLayout(
            KernelBasis basis,
            Grid grid,
            Optional<SplineSpace> scale,
            Optional<SplineSpace> shape,
            Optional<SplineSpace> background,
            int backgroundDegree) {
        this(basis, grid, scale, shape);
        add(background, backgroundDegree, new int[] {basis.size()});
    }

    private void add(Optional<SplineSpace> splines, int degree, int[] images) {
        groups.add(new Group(
                splines.map(space -> SpatialBasis.splines(grid, space.across(), space.up()))
                        .orElseGet(() -> SpatialBasis.polynomial(grid, degree)),
                splines.map(SplineSpace::smoothing).orElse(0.0),
                images,
                size()));
    }

    @Override
    public int size() {
        return groups.stream().mapToInt(Group::size).sum();
    }

    @Override
    public KernelBasis basis() {
        return basis;
    }

    List<Group> groups() {
        return groups;
    }

    Group scale() {
        return groups.get(0);
    }

    Group background() {
        return groups.get(groups.size() - 1);
    }

    boolean isBackground(Group group) {
        return group.images[0] == basis.size();
    }

    /** How many images there are, the background's included. */
    int images() {
        return groups.stream().mapToInt(group -> group.images.length).sum();
    }

    /** The most cells that any spline has along the axis that is picked. */
    int cells(Function<SpatialBasis, AxisBasis> axis) {
        return groups.stream()
                .mapToInt(group -> axis.apply(group.basis).breaks().length + 1)
                .max()
                .orElseThrow();
    }

    /** The one image of a group across the frame, with no error. */
    SpatialFunction function(Group group, double[] parameters) {
        return group.basis.function(group.of(0, parameters), new double[group.basis.size()]);
    }

    @Override
    public KernelField kernel(double[] parameters, Grid target) {
        List<SplineKernel.Component> components = new ArrayList<>();
        for (Group group : groups) {
            for (int k = 0; k < group.images.length && !isBackground(group); k++) {
                components.add(new SplineKernel.Component(
                        basis.pixels(group.images[k]),
                        group.basis.function(group.of(k, parameters), new double[group.basis.size()])));
            }
        }
        SplineKernel kernel = SplineKernel.of(components);
        return kernel.spacing().isPresent() ? kernel : polynomial(components);
    }

    /** Where only the background is a spline, the kernel keeps the form that every caller knows. */
    private VaryingKernel polynomial(List<SplineKernel.Component> components) {
        int degree = components.stream()
                .mapToInt(one -> one.coefficient().degree())
                .max()
                .orElseThrow();
        return VaryingKernel.of(
                grid,
                Term.upTo(degree).stream()
                        .map(term -> Kernel.of(basis.footprint().radius(), (r, s) -> {
                            double weight = 0;
                            for (SplineKernel.Component one : components) {
                                weight += ((Polynomial) one.coefficient()).coefficient(term)
                                        * one.pixels().get(r, s);
                            }
                            return weight;
                        }))
                        .toList());
    }
}
