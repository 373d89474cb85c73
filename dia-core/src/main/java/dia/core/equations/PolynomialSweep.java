package dia.core.equations;

import dia.core.compute.Arithmetic;
import dia.core.compute.Strokes;
import dia.core.model.Term;
import dia.core.pixels.PreparedPair;
import dia.core.pixels.RowFilter;
import dia.core.pixels.TapModel;
import dia.core.run.Execution;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A {@link Sweep} for polynomials, which along a row are powers of η.
 *
 * @param <A> the array type of its precision
 */
final class PolynomialSweep<A> implements Sweep {
    private final Arithmetic<A> arithmetic;
    private final PreparedPair pair;
    private final Layout layout;
    private final Sample sample;
    private final Pool<Worker> workers = new Pool<>(Worker::new);

    PolynomialSweep(Arithmetic<A> arithmetic, PreparedPair pair, Layout layout, Sample sample) {
        this.arithmetic = arithmetic;
        this.pair = pair;
        this.layout = layout;
        this.sample = sample;
    }

    @Override
    public Result run(double[] parameters, Supplier<Rule> rules, Execution execution) {
        TapModel model = layout.expand(parameters, pair.pedestal());
        int height = pair.grid().height();
        TapModel[] gradients = new TapModel[(height + BAND - 1) / BAND];
        double[] chiSquared = new double[gradients.length];
        execution.forEach(gradients.length, rules, (rule, band) -> {
            Worker worker = workers.take();
            gradients[band] = layout.emptyModel();
            chiSquared[band] =
                    worker.band(model, rule, band * BAND, Math.min(height, (band + 1) * BAND), gradients[band]);
            workers.giveBack(worker);
        });
        TapModel total = layout.emptyModel();
        for (TapModel gradient : gradients) {
            RowFilter.addScaled(gradient.offset(), 1, total.offset());
            for (int term = 0; term < total.kernel().length; term++) {
                RowFilter.addScaled(gradient.kernel()[term], 1, total.kernel()[term]);
            }
        }
        return new Result(
                layout.collect(total, pair.pedestal()),
                Arrays.stream(chiSquared).sum());
    }

    private final class Worker {
        private final RowFilter<A> filter = new RowFilter<>(arithmetic, pair, pair.referenceWindow(arithmetic, BAND));
        private final int pitch = RowFilter.capacity(pair);
        private final double[] values = new double[pitch];
        private final A rows = arithmetic.allocate(Arithmetic.GROUP * pitch);
        private final double[][] sums =
                new double[Arithmetic.GROUP][pair.footprint().size()];

        double band(TapModel model, Rule rule, int top, int bottom, TapModel gradient) {
            filter.window().load(sample, top, bottom);
            rule.startBand(top, bottom);
            double chiSquared = 0;
            for (int y = top; y < bottom; y++) {
                int[] columns = sample.strokes(y);
                if (columns.length > 0) {
                    filter.model(model, columns, y, values);
                    chiSquared += rule.apply(y, values);
                    project(columns.length * Strokes.LENGTH, pair.grid().xi(y), gradient);
                }
            }
            return chiSquared;
        }

        /** Works up the powers of η, a group at a time, and spreads each over the powers of ξ. */
        private void project(int length, double xi, TapModel gradient) {
            int degree = layout.kernelDegree();
            for (int m = 0; m <= layout.maxDegree(); m++) {
                int place = m % Arithmetic.GROUP;
                if (m <= degree) {
                    arithmetic.narrow(values, 0, rows, place * pitch, length);
                }
                if (m <= degree && (m == degree || place == Arithmetic.GROUP - 1)) {
                    projectGroup(m - place, m, xi, gradient.kernel());
                }
                double sum = sumAndRaise(values, filter.etas(), length);
                for (int n = 0; m + n <= layout.offsetDegree(); n++, sum *= xi) {
                    gradient.offset()[new Term(m, n).index()] += sum;
                }
            }
        }

        private void projectGroup(int first, int last, double xi, double[][] kernel) {
            for (double[] sum : sums) {
                Arrays.fill(sum, 0);
            }
            int[] offsets = filter.window().offsets();
            arithmetic.project(
                    filter.window().values(), filter.strokes(), offsets, 0, offsets.length, rows, 0, pitch, sums, 0);
            for (int m = first; m <= last; m++) {
                double power = 1;
                for (int n = 0; m + n <= layout.kernelDegree(); n++, power *= xi) {
                    RowFilter.addScaled(sums[m - first], power, kernel[new Term(m, n).index()]);
                }
            }
        }
    }

    /** Returns the values' sum, and multiplies each by its η. */
    private static double sumAndRaise(double[] values, double[] etas, int length) {
        double sum = 0;
        for (int i = 0; i < length; i += 4) {
            sum += (values[i] + values[i + 1]) + (values[i + 2] + values[i + 3]);
        }
        for (int i = 0; i < length; i++) {
            values[i] *= etas[i];
        }
        return sum;
    }
}
