package dia.core.equations;

import dia.core.compute.Arithmetic;
import dia.core.pixels.PreparedPair;
import dia.core.run.Execution;
import java.util.function.Supplier;

/**
 * One pass over the sample: evaluates a model, lets a rule turn it into a value for each pixel, and projects those on
 * every parameter. This gives the gradient, or the product H α, for the cost of two convolutions and without H.
 */
interface Sweep {
    int BAND = 32;

    /** What one thread does between the two convolutions. */
    interface Rule {
        /** Called before the rows from {@code top} to {@code bottom}, exclusive. */
        default void startBand(int top, int bottom) {}

        /** Replaces the model on a row's packed strokes by the values to project, and returns the row's χ². */
        double apply(int y, double[] values);
    }

    /** The projections on each parameter, and the total χ². */
    record Result(double[] projection, double chiSquared) {}

    Result run(double[] parameters, Supplier<Rule> rules, Execution execution);

    static <A> Sweep of(Arithmetic<A> arithmetic, PreparedPair pair, Unknowns unknowns, Sample sample) {
        return unknowns instanceof SplineLayout splines
                ? new SplineSweep<>(arithmetic, pair, splines, sample)
                : new PolynomialSweep<>(arithmetic, pair, (Layout) unknowns, sample);
    }
}
