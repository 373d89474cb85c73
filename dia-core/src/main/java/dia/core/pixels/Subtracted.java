package dia.core.pixels;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.PixelSet;
import dia.core.compute.Arithmetic;
import dia.core.compute.Processor;
import dia.core.compute.Strokes;
import dia.core.model.Kernel;
import dia.core.model.Solution;
import dia.core.run.Execution;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Applies a solution to every pixel of a pair, giving the difference (Bramich et al. 2013, equation 26), its variance
 * and its mask.
 */
public final class Subtracted {
    private static final int BAND = 48;

    private final PreparedPair pair;
    private final Grid grid;
    private final Solution solution;
    private final @Nullable ReferenceNoise referenceNoise;
    private final Coverage coverage;
    private final @Nullable LostLight lost;
    private final PixelSet clipped;
    private final int[] columns;
    private final ImageBuffer difference;
    private final ImageBuffer variance;
    private final short[] mask;

    /** Does the work, in 64 bits if either frame has them. */
    public Subtracted(PreparedPair pair, Solution solution, PixelSet clipped, Execution execution) {
        this.pair = pair;
        this.clipped = clipped;
        grid = pair.grid();
        Kernel central = solution.kernelField()
                .at((grid.width() - 1) / 2.0, (grid.height() - 1) / 2.0)
                .followedBy(pair.preparation().referenceBlurKernel());
        boolean filled = pair.preparation().fillsFlaws();
        coverage = filled ? pair.coverage().under(central) : pair.coverage();
        lost = filled
                ? coverage.lostLight(
                        central, pair.pedestal() + pair.preparation().referenceSky())
                : null;
        this.solution = solution;
        referenceNoise = ReferenceNoise.of(pair, solution.kernelField())
                .map(noise -> pair.isDoublePrecision() ? noise : noise.trimmed(execution))
                .orElse(null);
        columns = new int[Strokes.covering(grid.width())];
        Arrays.setAll(columns, k -> k * Strokes.LENGTH);
        difference = new ImageBuffer(grid, pair.isDoublePrecision());
        variance = new ImageBuffer(grid, pair.isDoublePrecision());
        mask = new short[grid.pixels()];
        Arithmetic<?> arithmetic = pair.isDoublePrecision()
                ? Processor.best().doubles()
                : Processor.best().floats();
        int bands = (grid.height() + BAND - 1) / BAND;
        AtomicInteger done = new AtomicInteger();
        execution.forEach(bands, () -> new Worker(arithmetic), (worker, band) -> {
            worker.band(band * BAND, Math.min(grid.height(), (band + 1) * BAND));
            execution.report("subtracting", done.incrementAndGet(), bands);
        });
    }

    public Image difference() {
        return difference.toImage();
    }

    public Image variance() {
        return variance.toImage();
    }

    public Mask mask() {
        return Mask.wrap(grid, mask);
    }

    private <A> Convolution model(Arithmetic<A> arithmetic) {
        Window<A> window = pair.referenceWindow(arithmetic, BAND);
        if (solution.isPolynomial()) {
            TapModel model = TapModel.of(solution.kernel(), solution.background(), pair.footprint(), pair.pedestal());
            RowFilter<A> filter = new RowFilter<>(arithmetic, pair, window);
            return new Convolution(window, (strokes, y, out) -> filter.model(model, strokes, y, out));
        }
        SplineTaps model =
                new SplineTaps(solution.kernelField(), solution.backgroundField(), pair.footprint(), pair.pedestal());
        StrandFilter<A> filter = new StrandFilter<>(arithmetic, pair, window);
        return new Convolution(window, (strokes, y, out) -> model.row(filter, strokes, y, out));
    }

    private final class Worker {
        private final Convolution filter;
        private final @Nullable Convolution noiseFilter;
        private final double[] expected = new double[RowFilter.capacity(pair)];
        private final double[] variances = new double[expected.length];
        private final double[] values = new double[expected.length];
        private final double[] errors = new double[grid.width()];
        private final short[] bits = new short[grid.width()];

        Worker(Arithmetic<?> arithmetic) {
            filter = model(arithmetic);
            noiseFilter = referenceNoise == null ? null : referenceNoise.convolution(arithmetic, BAND);
        }

        void band(int top, int bottom) {
            filter.window().load(y -> columns, top, bottom);
            if (noiseFilter != null) {
                noiseFilter.window().load(y -> columns, top, bottom);
            }
            for (int y = top; y < bottom; y++) {
                filter.row().compute(columns, y, expected);
                if (noiseFilter != null) {
                    noiseFilter.row().compute(columns, y, variances);
                } else {
                    Arrays.fill(variances, 0);
                }
                pair.target().readRow(0, y, bits.length, values, 0);
                coverage.row(y, bits);
                clipped.forEachRun(y, this::markClipped);
                subtract(y);
                if (lost != null && lost.row(y, errors)) {
                    blankSpoilt();
                }
                difference.setRow(y, values);
                variance.setRow(y, variances);
                System.arraycopy(bits, 0, mask, y * bits.length, bits.length);
            }
        }

        @SuppressWarnings("UnusedVariable") // the signature is PixelSet.RunConsumer's
        private void markClipped(int y, int from, int to) {
            for (int x = from; x < to; x++) {
                bits[x] |= (short) MaskBit.CLIPPED.value();
            }
        }

        /** Blanks the pixels that saturated stars may have made wrong by more than their noise. */
        private void blankSpoilt() {
            for (int x = 0; x < bits.length; x++) {
                if (errors[x] * errors[x] > variances[x]) {
                    values[x] = Double.NaN;
                    variances[x] = Double.NaN;
                    bits[x] = (short)
                            ((bits[x] & ~MaskBit.NEAR_SATURATION.value()) | MaskBit.REFERENCE_SATURATED.value());
                }
            }
        }

        private void subtract(int y) {
            for (int x = 0; x < bits.length; x++) {
                boolean usable = (bits[x] & MaskBit.UNUSABLE) == 0;
                double own = usable ? pair.targetVariance(x, y, expected[x]) : Double.NaN;
                if (own < Double.POSITIVE_INFINITY) {
                    values[x] -= expected[x];
                    variances[x] = variances[x] > 0 ? variances[x] + own : own;
                } else {
                    values[x] = Double.NaN;
                    variances[x] = Double.NaN;
                    bits[x] |= (short) (usable ? MaskBit.BAD.value() : 0);
                }
            }
        }
    }
}
