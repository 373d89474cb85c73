package dia.validation;

import dia.pipeline.plot.Axis;
import dia.pipeline.plot.Chart;
import dia.pipeline.plot.Figure;
import dia.pipeline.plot.Ink;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** The paper's figure 2: each coefficient's histogram, and each pair's scatter, against the formal errors. */
final class ScatterFigure {
    private static final int SIDE = 170;
    private static final int BINS = 24;
    private static final int CURVE_POINTS = 81;

    /** How many formal errors an axis reaches beyond the input and the first pass's mean. */
    private static final double REACH = 4;

    private ScatterFigure() {}

    static String svg(Scatter scatter) {
        Figure figure = new Figure("The fitted scale and background over " + scatter.trials() + " noisy targets");
        for (int row = 0; row < Scatter.NAMES.size(); row++) {
            for (int column = 0; column < row; column++) {
                figure.add(column, row, pairs(scatter, column, row));
            }
            figure.add(row, row, histogram(scatter, row));
        }
        Axis bare = new Axis("", 0, 1);
        Chart legend = new Chart("", bare, bare, SIDE, 50)
                .note("After one pass", Ink.RED)
                .note("After three passes", Ink.BLACK)
                .note("Input and formal errors", Ink.BLUE);
        return figure.add(Scatter.NAMES.size() - 1, 0, legend).svg();
    }

    private static Axis axis(Scatter scatter, int k) {
        double biased = Measurement.mean(scatter.first()[k]);
        return new Axis(
                Scatter.NAMES.get(k),
                Math.min(Scatter.input(k), biased) - REACH * scatter.sigma(k),
                Math.max(Scatter.input(k), biased) + REACH * scatter.sigma(k));
    }

    /** A function's values from 0 to 1. */
    private static double[] curve(DoubleUnaryOperator function) {
        double[] values = new double[CURVE_POINTS];
        Arrays.setAll(values, i -> function.applyAsDouble(i / (CURVE_POINTS - 1.0)));
        return values;
    }

    private static Chart histogram(Scatter scatter, int k) {
        Axis axis = axis(scatter, k);
        double span = axis.to() - axis.from();
        double sigma = scatter.sigma(k);
        double peak = scatter.trials() * span / BINS / (sigma * Math.sqrt(2 * Math.PI));
        DoubleUnaryOperator place = t -> axis.from() + t * span;
        DoubleUnaryOperator expected =
                place.andThen(x -> peak * Math.exp(-Math.pow((x - Scatter.input(k)) / sigma, 2) / 2));
        return new Chart("", axis, new Axis("trials", 0, 1.3 * (peak + 3 * Math.sqrt(peak))), SIDE, SIDE)
                .histogram(scatter.first()[k], BINS, Ink.RED)
                .histogram(scatter.last()[k], BINS, Ink.BLACK)
                .line(curve(place), curve(expected), Ink.BLUE)
                .note(Finding.text("scatter %.3g", Math.sqrt(scatter.measured().get(k, k))), Ink.BLACK)
                .note(Finding.text("formal %.3g", sigma), Ink.BLUE);
    }

    private static Chart pairs(Scatter scatter, int a, int b) {
        double phase = Math.acos(Scatter.correlation(scatter.formal(), a, b));
        return new Chart("", axis(scatter, a), axis(scatter, b), SIDE, SIDE)
                .points(scatter.first()[a], scatter.first()[b], Ink.RED, 1.6)
                .points(scatter.last()[a], scatter.last()[b], Ink.BLACK, 1.6)
                .line(
                        curve(t -> Scatter.input(a) + scatter.sigma(a) * Math.cos(2 * Math.PI * t)),
                        curve(t -> Scatter.input(b) + scatter.sigma(b) * Math.cos(2 * Math.PI * t + phase)),
                        Ink.BLUE);
    }
}
