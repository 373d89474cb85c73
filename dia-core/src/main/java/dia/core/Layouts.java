package dia.core;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.basis.BasisSet;
import dia.core.equations.KernelBasis;
import dia.core.equations.Layout;
import dia.core.model.Term;
import java.util.List;

/** Gives each basis function its degree, and refuses a model that is too large before anything is allocated for it. */
final class Layouts {
    /** The sums, the matrix and a solver's copies of it come to about this many bytes an element. */
    private static final long BYTES_PER_ELEMENT = 24;

    private static final long MIB = 1 << 20;

    private Layouts() {}

    static Layout of(BasisSet basis, FitSettings settings) {
        List<BasisFunction> functions = List.copyOf(basis.functions());
        if (functions.isEmpty()) {
            throw new ConfigurationException("the basis " + basis + " has no functions");
        }
        if (settings.lastFunctionWithDegree() >= functions.size()) {
            throw new ConfigurationException("a degree is given for basis function "
                    + (settings.lastFunctionWithDegree() + 1) + ", but the basis has only " + functions.size());
        }
        int[] degrees = new int[functions.size()];
        long parameters = Term.count(settings.degrees().background());
        for (int q = 0; q < degrees.length; q++) {
            int ofBasis = functions.get(q).degree().orElse(settings.degrees().shape());
            degrees[q] = q == 0
                    ? settings.degrees().scale()
                    : settings.functionDegree(q).orElse(ofBasis);
            parameters += Term.count(degrees[q]);
        }
        requireRoom(parameters, degrees.length);
        return new Layout(
                new KernelBasis(basis.toString(), functions, degrees),
                settings.degrees().background());
    }

    private static void requireRoom(long parameters, int functions) {
        String size = "the model has " + parameters + " parameters, from " + functions + " basis functions";
        String remedy = "use a smaller kernel, a mixed or Gaussian basis, or a lower degree for the shape";
        if (parameters > Subtractor.MAX_PARAMETERS) {
            throw new ConfigurationException(size + ", and the limit is " + Subtractor.MAX_PARAMETERS + "; " + remedy);
        }
        long needed = BYTES_PER_ELEMENT * parameters * parameters;
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new ConfigurationException(size + ", whose matrix needs " + needed / MIB
                    + " MiB, and Java's heap holds " + heap / MIB + "; raise -Xmx, or " + remedy);
        }
    }
}
