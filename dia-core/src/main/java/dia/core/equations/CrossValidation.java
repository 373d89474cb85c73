package dia.core.equations;

import dia.api.Grid;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.core.model.Polynomial;
import dia.core.model.Solution;
import dia.core.model.Term;
import dia.core.pixels.RowFilter;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Predicts each patch from a model that was fitted to other patches, with the polynomials frozen across each. The
 * patches are dealt into folds in turn, and each fold is held out once: k-fold cross-validation (Hastie, Tibshirani and
 * Friedman 2009, section 7.10). Not thread-safe.
 */
public final class CrossValidation {
    private static final int FOLDS = 4;

    /** With no more patches than this, each is a fold of its own: a quarter of so few would be missed. */
    private static final int FEW = 16;

    /** Covers the rounding of the 32-bit sums. */
    private static final double RIDGE = 1e-7;

    /**
     * A model to try.
     *
     * @param functions how many of the basis's functions it has, from the first
     */
    public record Trial(int functions, int scaleDegree, int shapeDegree, double smoothness) {}

    private final KernelBasis basis;
    private final Grid grid;
    private final List<Patch> patches;
    private final double[] weights;
    private final Solver solver;
    private final int folds;

    /** For each term, and each fold, the sum over the other folds of a patch's sums times its weight and the term. */
    private final List<double[][]> moments = new ArrayList<>();

    /** @param weights how much each patch counts in the fits; each is predicted whatever its weight */
    public CrossValidation(Patches source, List<Patch> patches, double[] weights, Solver solver) {
        this(source, patches, weights, solver, patches.size() <= FEW ? patches.size() : FOLDS);
    }

    /** Holds nothing out: each patch is predicted by the model that was fitted to all. */
    public static CrossValidation inSample(Patches source, List<Patch> patches, double[] weights, Solver solver) {
        return new CrossValidation(source, patches, weights, solver, 1);
    }

    private CrossValidation(Patches source, List<Patch> patches, double[] weights, Solver solver, int folds) {
        basis = source.basis();
        grid = source.usable().grid();
        this.patches = patches;
        this.weights = weights.clone();
        this.solver = solver;
        this.folds = folds;
    }

    /** The kernel that all the patches give together, allowing for the reference's noise, with no background; empty if they cannot determine it. */
    public static Optional<Solution> solution(
            Patches source, List<Patch> patches, Trial trial, Solver solver, Execution execution) {
        double[] equal = new double[patches.size()];
        Arrays.fill(equal, 1);
        CrossValidation all = inSample(source, patches, equal, solver);
        Layout layout = all.prepare(trial, execution);
        try {
            Equations equations = all.equations(layout, trial.smoothness(), 0);
            double[] noise = Term.upTo(2 * layout.kernelDegree()).stream()
                    .mapToDouble(term -> patches.stream()
                            .mapToDouble(patch -> patch.referenceNoise() * all.value(term, patch))
                            .sum())
                    .toArray();
            double[] parameters = new double[layout.size()];
            for (int step = 0; step <= NoisyReference.STEPS; step++) {
                double[] beta = Arrays.copyOf(
                        NoisyReference.correction(source.pair(), layout, parameters, noise), equations.beta.length);
                RowFilter.addScaled(equations.beta, 1, beta);
                parameters = Arrays.copyOf(equations.inverse.times(beta), layout.size());
            }
            // As for a whole fit, both frames' noise counts in full.
            double inflation = 1
                    + parameters[0]
                            * parameters[0]
                            * noise[0]
                            / patches.stream().mapToInt(Patch::pixels).sum();
            double[] sigmas = new double[layout.terms(0)];
            for (int term = 0; term < sigmas.length; term++) {
                double[] unit = new double[equations.beta.length];
                unit[term] = 1;
                sigmas[term] = Math.sqrt(inflation * equations.inverse.times(unit)[term]);
            }
            return Optional.of(Solution.of(
                    layout.kernel(parameters, all.grid),
                    all.basis.footprint().pixels(),
                    Polynomial.of(all.grid, layout.block(parameters, 0)).withSigmas(sigmas),
                    Polynomial.of(all.grid, 0)));
        } catch (SingularMatrixException undetermined) {
            return Optional.empty();
        }
    }

    /** Lays a trial out, and sums the moments that it needs. */
    private Layout prepare(Trial trial, Execution execution) {
        int[] degrees = new int[trial.functions()];
        Arrays.setAll(degrees, q -> q == 0 ? trial.scaleDegree() : trial.shapeDegree());
        Layout layout = new Layout(basis.first(degrees), 0);
        List<Term> terms = Term.upTo(2 * layout.kernelDegree());
        List<Term> missing = terms.subList(Math.min(moments.size(), terms.size()), terms.size());
        moments.addAll(execution.map(missing.size(), i -> moment(missing.get(i))));
        return layout;
    }

    /** A prediction for each patch, unless the patches cannot determine the model. */
    public Optional<List<Patch.Prediction>> predict(Trial trial, Execution execution) {
        Layout layout = prepare(trial, execution);
        Patch.Prediction[] predictions = new Patch.Prediction[patches.size()];
        try {
            execution.forEach(folds, fold -> {
                Equations equations = equations(layout, trial.smoothness(), fold);
                double[] parameters = equations.inverse.times(equations.beta);
                for (int i = fold; i < predictions.length; i += folds) {
                    predictions[i] = patches.get(i).predict(coefficients(layout, parameters, patches.get(i)));
                }
            });
        } catch (SingularMatrixException undetermined) {
            return Optional.empty();
        }
        return Optional.of(List.of(predictions));
    }

    private double value(Term term, Patch patch) {
        return term.at(grid.eta(patch.centre().x()), grid.xi(patch.centre().y()));
    }

    private double[][] moment(Term term) {
        int length = patches.get(0).sums().length;
        double[][] byFold = new double[folds][length];
        for (int i = 0; i < patches.size(); i++) {
            RowFilter.addScaled(patches.get(i).sums(), weights[i] * value(term, patches.get(i)), byFold[i % folds]);
        }
        double[][] others = new double[folds][length];
        for (int fold = 0; fold < folds; fold++) {
            for (int other = 0; other < folds; other++) {
                RowFilter.addScaled(byFold[other], other == fold && folds > 1 ? 0 : 1, others[fold]);
            }
        }
        return others;
    }

    private record Equations(Inverse inverse, double[] beta) {}

    private Equations equations(Layout layout, double smoothness, int fold) {
        List<Term> terms = Term.upTo(layout.kernelDegree());
        int size = layout.start(layout.background());
        double[][] lower = new double[size][];
        double[] beta = new double[size];
        for (Term term : terms) {
            double[][] products = new double[terms.size()][];
            Arrays.setAll(products, t -> moments.get(term.times(terms.get(t)).index())[fold]);
            for (int q = 0; q < layout.background(); q++) {
                if (term.degree() <= layout.degree(q)) {
                    int index = layout.start(q) + term.index();
                    lower[index] = row(layout, q, index, products);
                    beta[index] = products[0][Patch.index(q + 1, 0)];
                }
            }
        }
        if (smoothness > 0) {
            new Roughness(layout, smoothness, lower).addTo(lower);
        }
        return new Equations(new Inverse(lower, solver), beta);
    }

    private static double[] row(Layout layout, int q, int index, double[][] products) {
        double[] row = new double[index + 1];
        for (int other = 0, column = 0; other <= q; other++) {
            int element = Patch.index(q + 1, other + 1);
            for (int t = 0; t < layout.terms(other) && column <= index; t++) {
                row[column++] = products[t][element];
            }
        }
        row[index] *= 1 + RIDGE;
        return row;
    }

    private double[] coefficients(Layout layout, double[] parameters, Patch patch) {
        List<Term> terms = Term.upTo(layout.kernelDegree());
        double[] values = new double[terms.size()];
        Arrays.setAll(values, t -> value(terms.get(t), patch));
        double[] coefficients = new double[layout.background()];
        for (int q = 0; q < coefficients.length; q++) {
            for (int t = 0; t < layout.terms(q); t++) {
                coefficients[q] += parameters[layout.start(q) + t] * values[t];
            }
        }
        return coefficients;
    }
}
