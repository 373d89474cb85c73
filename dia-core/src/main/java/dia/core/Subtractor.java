package dia.core;

import dia.api.PixelSet;
import dia.api.basis.BasisSet;
import dia.api.noise.NoiseModel;
import dia.api.selection.PixelSelector;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.core.equations.Equations;
import dia.core.equations.Layout;
import dia.core.equations.LeastSquares;
import dia.core.equations.NoisyReference;
import dia.core.equations.NormalEquations;
import dia.core.equations.Sample;
import dia.core.equations.SplineEquations;
import dia.core.equations.SplineLayout;
import dia.core.equations.Unknowns;
import dia.core.model.ImagePair;
import dia.core.pixels.PreparedPair;
import dia.core.run.Execution;

/**
 * The fitting loop of Bramich et al. 2013: finds the kernel K and background B for which M = R ⊗ K + B best matches the
 * target, by weighted least squares, with the weights taken from the model in each pass after the first.
 *
 * <p>It touches no file, console or global state. It is immutable, and may fit many pairs at once. The result is within
 * 0.01 σ of the exact minimum, and does not depend on the number of threads.
 *
 * <p>Its methods throw {@link dia.api.DataException} if the frames cannot determine the model, {@link
 * dia.api.ConfigurationException} if a part or setting is at fault, and {@link
 * java.util.concurrent.CancellationException} if cancelled.
 */
public final class Subtractor {
    /** The most coefficients that one fit of polynomials may have. */
    public static final int MAX_PARAMETERS = 20_000;

    /** How close, in formal errors, the last pass comes to its minimum. */
    private static final double FINAL_TOLERANCE = 0.01;

    /** Earlier passes only set the next one's weights. */
    private static final double EARLY_TOLERANCE = 0.1;

    private final BasisSet basis;
    private final NoiseModel noise;
    private final PixelSelector selector;
    private final Solver solver;
    private final FitSettings settings;

    public Subtractor(BasisSet basis, NoiseModel noise, PixelSelector selector, Solver solver, FitSettings settings) {
        this.basis = basis;
        this.noise = noise;
        this.selector = selector;
        this.solver = solver;
        this.settings = settings;
    }

    /** Fits and subtracts on the calling thread. */
    public Subtraction subtract(ImagePair pair) {
        return subtract(pair, Execution.sequential());
    }

    /** Fits the model, and subtracts it from the whole target. */
    public Subtraction subtract(ImagePair pair, Execution execution) {
        Fit fit = fit(pair, execution);
        return new Subtraction(fit, fit.subtract(execution));
    }

    /** Fits the model without making any image. */
    public Fit fit(ImagePair frames, Execution execution) {
        Unknowns layout =
                Layouts.of(basis, solver, settings, frames.target().pixels().grid());
        PreparedPair pair =
                new PreparedPair(frames, settings.preparation(), layout.basis().footprint(), noise, execution);
        Diagnosis diagnosis = new Diagnosis(pair, layout, noise, selector);
        PixelSet usable = diagnosis.requireUsable(pair.coverage().ordinary(execution));
        PixelSet selected = diagnosis.requireSelected(selector.select(new PairScene(pair, usable)), usable);

        LeastSquares problem = new LeastSquares(pair, layout, new Sample(selected));
        Equations equations = layout instanceof SplineLayout splines
                ? new SplineEquations(problem, splines)
                : new NormalEquations(problem, (Layout) layout, solver, settings.smoothness());
        double clip = settings.clip().orElse(Double.POSITIVE_INFINITY);
        double inflation = 1 / pair.targetSmoothing();

        try {
            for (int pass = 1; pass <= settings.iterations(); pass++) {
                execution.report("fitting", pass - 1, settings.iterations());
                LeastSquares.Start start = pass == 1
                        ? problem.weighByTarget(execution)
                        : problem.weighByModel(equations.parameters(), clip, execution);
                diagnosis.requireEnough(start.weights());
                if (settings.allowsForErrorsInVariables() && pass > 1 && pass <= 1 + NoisyReference.STEPS) {
                    inflation = equations.allowForNoise(start);
                }
                equations.solve(start, pass < settings.iterations() ? EARLY_TOLERANCE : FINAL_TOLERANCE, execution);
            }

            Fit fit = new Fit(pair, equations, settings.degrees(), inflation, execution);
            diagnosis.requireSignal(fit.solution().scaleField());
            execution.report("fitting", settings.iterations(), settings.iterations());
            return fit;
        } catch (SingularMatrixException singular) {
            throw diagnosis.explain(singular, selected);
        }
    }
}
