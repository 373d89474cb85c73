package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.core.Difference;
import dia.core.model.Polynomial;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;

/** A difference with its variance and mask, and the two changes that they may need after the fit. */
record Planes(Image image, Image variance, Mask mask) {
    private static final int BAND = 64;
    private static final int LATTICE = 180;
    private static final int ENOUGH = 2000;
    private static final double CLIP = 3.5;

    static Planes of(Difference difference) {
        return new Planes(difference.image(), difference.variance(), difference.mask());
    }

    /**
     * The noise of a typical pixel.
     *
     * @param scatter of the difference over its standard deviation, without outliers; 1 if too few pixels tell it
     * @param variance the median
     */
    record Noise(double scatter, double variance) {}

    Noise noise() {
        Grid grid = image.grid();
        int step = Math.max(1, (int) Math.ceil(Math.sqrt(grid.pixels()) / LATTICE));
        double[] pulls = new double[(grid.width() / step + 1) * (grid.height() / step + 1)];
        double[] variances = new double[pulls.length];
        int count = 0;
        for (int y = 0; y < grid.height(); y += step) {
            for (int x = 0; x < grid.width(); x += step) {
                double pull = image.get(x, y) / Math.sqrt(variance.get(x, y));
                if (Double.isFinite(pull) && (mask.get(x, y) & ~MaskBit.CLIPPED.value()) == 0) {
                    variances[count] = variance.get(x, y);
                    pulls[count++] = pull;
                }
            }
        }
        return new Noise(
                count < ENOUGH ? 1 : Robust.clipped(pulls, count, CLIP).sigma(), Robust.median(variances, count));
    }

    /**
     * Multiplies the variance of the sky by a factor. A shortfall, which comes from resampling, holds for the stars too.
     * An excess is added as a constant, since the model's error already covers whatever the stars show.
     */
    Planes withSkyVarianceTimes(double factor, double skyVariance, Execution execution) {
        double scale = Math.min(1, factor);
        double offset = Math.max(0, factor - 1) * skyVariance;
        return new Planes(image, changed(variance, (y, row) -> Arrays.fill(row, scale), offset, execution), mask);
    }

    /**
     * Turns reference minus convolved target into target minus reference.
     *
     * @param scale reference flux per target flux
     */
    Planes unswapped(Polynomial scale, PlacedFrame target, Execution execution) {
        short[] bits = mask.toShortArray();
        int width = image.width();
        for (int i = 0; i < bits.length; i++) {
            if (bits[i] != 0) {
                bits[i] = (short) traded(bits[i], target.bits(i % width, i / width));
            }
        }
        return new Planes(
                changed(image, (y, row) -> reciprocals(scale, y, row, false), 0, execution),
                changed(variance, (y, row) -> reciprocals(scale, y, row, true), 0, execution),
                Mask.wrap(image.grid(), bits));
    }

    private static int traded(int bits, int ofTarget) {
        int repaired = MaskBit.COSMIC_RAY.value() | MaskBit.REPAIRED.value();
        int moved = MaskBit.BAD.value()
                | MaskBit.REFERENCE_BAD.value()
                | MaskBit.SATURATED.value()
                | MaskBit.REFERENCE_SATURATED.value()
                | MaskBit.REFERENCE_REPAIRED.value()
                | repaired;
        int result = bits & ~moved;
        result |= MaskBit.BAD.isIn(bits) ? MaskBit.REFERENCE_BAD.value() : 0;
        result |= MaskBit.REFERENCE_BAD.isIn(bits) ? MaskBit.BAD.value() : 0;
        result |= MaskBit.SATURATED.isIn(bits) ? MaskBit.REFERENCE_SATURATED.value() : 0;
        result |= MaskBit.REFERENCE_SATURATED.isIn(bits) ? MaskBit.SATURATED.value() : 0;
        result |= (bits & repaired) != 0 ? MaskBit.REFERENCE_REPAIRED.value() : 0;
        if (MaskBit.REFERENCE_REPAIRED.isIn(bits)) {
            result |= MaskBit.COSMIC_RAY.isIn(ofTarget) ? MaskBit.COSMIC_RAY.value() : MaskBit.REPAIRED.value();
        }
        return result;
    }

    /** Along a row, −1/P or its square. */
    private static void reciprocals(Polynomial scale, int y, double[] row, boolean squared) {
        double[] byPower = new double[scale.degree() + 1];
        for (Term term : scale.terms()) {
            byPower[term.m()] +=
                    scale.coefficient(term) * term.at(1, scale.grid().xi(y));
        }
        for (int x = 0; x < row.length; x++) {
            double eta = scale.grid().eta(x);
            double value = 0;
            for (int m = byPower.length - 1; m >= 0; m--) {
                value = value * eta + byPower[m];
            }
            row[x] = squared ? 1 / (value * value) : -1 / value;
        }
    }

    /** Gives the factors for one row. */
    private interface Factors {
        void fill(int y, double[] row);
    }

    private static Image changed(Image source, Factors factors, double offset, Execution execution) {
        int width = source.width();
        double[] precise = new double[source.isDoublePrecision() ? source.grid().pixels() : 0];
        float[] single =
                new float[source.isDoublePrecision() ? 0 : source.grid().pixels()];
        execution.forEach((source.height() + BAND - 1) / BAND, band -> {
            double[] row = new double[width];
            double[] by = new double[width];
            for (int y = band * BAND; y < Math.min(source.height(), (band + 1) * BAND); y++) {
                source.readRow(0, y, width, row, 0);
                factors.fill(y, by);
                if (source.isDoublePrecision()) {
                    for (int x = 0; x < width; x++) {
                        precise[y * width + x] = row[x] * by[x] + offset;
                    }
                } else {
                    multiply(row, by, offset, single, y * width);
                }
            }
        });
        return source.isDoublePrecision() ? Image.wrap(source.grid(), precise) : Image.wrap(source.grid(), single);
    }

    private static void multiply(double[] row, double[] by, double offset, float[] into, int at) {
        for (int x = 0; x < row.length; x++) {
            into[at + x] = (float) (row[x] * by[x] + offset);
        }
    }
}
