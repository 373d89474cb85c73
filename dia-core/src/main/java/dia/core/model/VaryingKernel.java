package dia.core.model;

import dia.api.Grid;
import java.util.List;

/** A kernel whose weights are polynomials across a grid: K = Σ η<sup>m</sup> ξ<sup>n</sup> K<sub>mn</sub>. Immutable. */
public final class VaryingKernel implements KernelField {
    private final Grid grid;
    private final int degree;
    private final int radius;
    private final List<Term> terms;
    private final List<Kernel> coefficients;

    private VaryingKernel(Grid grid, List<Kernel> coefficients) {
        this.grid = grid;
        this.degree = Term.degreeOf(coefficients.size());
        this.terms = Term.upTo(degree);
        this.coefficients = List.copyOf(coefficients);
        this.radius = coefficients.stream().mapToInt(Kernel::radius).max().orElseThrow();
    }

    /** One kernel for each term, in the order of {@link Term#upTo}. */
    public static VaryingKernel of(Grid grid, List<Kernel> coefficients) {
        return new VaryingKernel(grid, coefficients);
    }

    @Override
    public Grid grid() {
        return grid;
    }

    public int degree() {
        return degree;
    }

    /** The half-width of the square that holds the kernel. */
    @Override
    public int radius() {
        return radius;
    }

    public List<Term> terms() {
        return terms;
    }

    /** The weights that multiply one of the {@link #terms}. */
    public Kernel coefficient(Term term) {
        return coefficients.get(term.index());
    }

    /** The kernel at a position, in pixels from 0. */
    @Override
    public Kernel at(double x, double y) {
        double[] powers = new double[terms.size()];
        for (int i = 0; i < powers.length; i++) {
            powers[i] = terms.get(i).at(grid.eta(x), grid.xi(y));
        }
        return Kernel.of(radius, (r, s) -> {
            double weight = 0;
            for (int i = 0; i < powers.length; i++) {
                weight += powers[i] * coefficients.get(i).get(r, s);
            }
            return weight;
        });
    }

    /** The one kernel that does what this one and a constant one do in turn. */
    @Override
    public VaryingKernel followedBy(Kernel other) {
        return of(grid, coefficients.stream().map(k -> k.followedBy(other)).toList());
    }
}
