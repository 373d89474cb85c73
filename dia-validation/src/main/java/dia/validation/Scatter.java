package dia.validation;

import dia.api.solver.SymmetricMatrix;
import dia.core.Fit;
import dia.core.model.Solution;
import dia.core.model.Term;
import dia.core.run.Execution;
import java.util.List;

/**
 * The four coefficients of the paper's figure 2, over many trials.
 *
 * @param first each coefficient's values after one pass
 * @param last its values after three
 * @param formal the covariance that a fit reports
 */
record Scatter(double[][] first, double[][] last, SymmetricMatrix formal) {
    static final List<String> NAMES = List.of("a100", "a110", "a101", "b00");
    static final int SCALE = 0;
    static final int BACKGROUND = 3;

    private static final List<Fit.Parameter> PARAMETERS = List.of(
            new Fit.Parameter(0, Term.CONSTANT),
            new Fit.Parameter(0, new Term(1, 0)),
            new Fit.Parameter(0, new Term(0, 1)),
            new Fit.Parameter(Fit.Parameter.BACKGROUND, Term.CONSTANT));

    static double input(int coefficient) {
        return coefficient == BACKGROUND ? TrueModel.BACKGROUND[0] : TrueModel.SCALE[coefficient];
    }

    static double[] coefficients(Solution solution) {
        return PARAMETERS.stream()
                .mapToDouble(parameter -> (parameter.function() == 0 ? solution.scale() : solution.background())
                        .coefficient(parameter.term()))
                .toArray();
    }

    static SymmetricMatrix covariance(Fit fit, Execution execution) {
        SymmetricMatrix all = fit.covariance(execution);
        int[] places = PARAMETERS.stream().mapToInt(fit.parameters()::indexOf).toArray();
        return SymmetricMatrix.of(places.length, (i, j) -> all.get(places[i], places[j]));
    }

    static double correlation(SymmetricMatrix covariance, int a, int b) {
        return covariance.get(a, b) / Math.sqrt(covariance.get(a, a) * covariance.get(b, b));
    }

    int trials() {
        return last[0].length;
    }

    double sigma(int coefficient) {
        return Math.sqrt(formal.get(coefficient, coefficient));
    }

    /** The covariance that the trials show. */
    SymmetricMatrix measured() {
        return SymmetricMatrix.of(last.length, (i, j) -> Measurement.covariance(last[i], last[j]));
    }
}
