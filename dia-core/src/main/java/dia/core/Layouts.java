package dia.core;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.api.solver.Solver;
import dia.api.variation.Quantity;
import dia.api.variation.SplineSpace;
import dia.core.equations.KernelBasis;
import dia.core.equations.Layout;
import dia.core.equations.SplineEquations;
import dia.core.equations.SplineLayout;
import dia.core.equations.Unknowns;
import dia.core.model.Term;
import java.util.List;
import java.util.Optional;

/** Gives each basis function its degree, and refuses a model that is too large before anything is allocated for it. */
final class Layouts {
    /** The sums, the matrix and a solver's copies of it come to about this many bytes an element. */
    private static final long BYTES_PER_ELEMENT = 24;

    private static final long MIB = 1 << 20;

    private Layouts() {}

    static Unknowns of(BasisSet basis, Solver solver, FitSettings settings, Grid grid) {
        List<BasisFunction> functions = List.copyOf(basis.functions());
        if (functions.isEmpty()) {
            throw new ConfigurationException("the basis " + basis + " has no functions");
        }
        if (settings.lastFunctionWithDegree() >= functions.size()) {
            throw new ConfigurationException("a degree is given for basis function "
                    + (settings.lastFunctionWithDegree() + 1) + ", but the basis has only " + functions.size());
        }
        Optional<SplineSpace> scale = settings.variation().splines(Quantity.SCALE, grid);
        Optional<SplineSpace> shape = settings.variation().splines(Quantity.SHAPE, grid);
        Optional<SplineSpace> background = settings.variation().splines(Quantity.BACKGROUND, grid);
        int[] degrees = new int[functions.size()];
        long parameters = Term.count(settings.degrees().background());
        for (int q = 0; q < degrees.length; q++) {
            int ofBasis = functions
                    .get(q)
                    .degree()
                    .orElse(
                            shape.isPresent() && q < settings.variation().functions()
                                    ? SplineLayout.SPLINE
                                    : settings.degrees().shape());
            degrees[q] = q == 0
                    ? settings.degrees().scale()
                    : settings.functionDegree(q).orElse(ofBasis);
            parameters += Term.count(degrees[q]);
        }
        if (scale.isPresent() || shape.isPresent() || background.isPresent()) {
            refuseWithSplines(settings.smoothness() > 0, "fit.smoothness: the penalty on a rough kernel");
            refuseWithSplines(solver.changesAnswer(), "solver: " + solver + " needs the whole matrix, and");
            SplineLayout splines = new SplineLayout(
                    new KernelBasis(basis.toString(), functions, degrees),
                    grid,
                    scale,
                    shape,
                    background,
                    settings.degrees().background());
            requireHeap(
                    SplineEquations.bytes(splines),
                    size(splines.size(), degrees.length),
                    "use a smaller basis, or fewer knots");
            return splines;
        }
        requireRoom(parameters, degrees.length);
        return new Layout(
                new KernelBasis(basis.toString(), functions, degrees),
                settings.degrees().background());
    }

    private static void refuseWithSplines(boolean asked, String what) {
        if (asked) {
            throw new ConfigurationException(what + " works with polynomials alone; drop it, or the splines");
        }
    }

    private static String size(long parameters, int functions) {
        return "the model has " + parameters + " parameters, from " + functions + " basis functions";
    }

    private static void requireRoom(long parameters, int functions) {
        String size = size(parameters, functions);
        String remedy = "use a smaller kernel, a mixed or Gaussian basis, or a lower degree for the shape";
        if (parameters > Subtractor.MAX_PARAMETERS) {
            throw new ConfigurationException(size + ", and the limit is " + Subtractor.MAX_PARAMETERS + "; " + remedy);
        }
        requireHeap(BYTES_PER_ELEMENT * parameters * parameters, size, remedy);
    }

    private static void requireHeap(long needed, String size, String remedy) {
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new ConfigurationException(size + ", whose matrix needs " + needed / MIB
                    + " MiB, and Java's heap holds " + heap / MIB + "; raise -Xmx, or " + remedy);
        }
    }
}
