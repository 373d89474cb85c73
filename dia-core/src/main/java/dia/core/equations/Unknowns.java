package dia.core.equations;

import dia.api.Grid;
import dia.core.model.KernelField;

/** The parameters of a fit, and the model that they stand for. */
public sealed interface Unknowns permits Layout, SplineLayout {
    /** The number of parameters. */
    int size();

    KernelBasis basis();

    KernelField kernel(double[] parameters, Grid grid);
}
