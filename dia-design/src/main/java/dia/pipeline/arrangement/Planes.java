package dia.pipeline.arrangement;

import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.core.Difference;
import dia.core.model.SpatialFunction;
import dia.core.run.Execution;

/** A difference with its variance and mask, and the two changes that they may need after the fit. */
record Planes(Image image, Image variance, Mask mask) {
    private static final int BAND = 64;

    static Planes of(Difference difference) {
        return new Planes(difference.image(), difference.variance(), difference.mask());
    }

    /**
     * Multiplies the variance of the sky by a factor. A shortfall, which comes from resampling, holds for the stars too.
     * An excess is added as a constant, since the model's error already covers whatever the stars show.
     */
    Planes withSkyVarianceTimes(CoarseMap factor, CoarseMap sky, Execution execution) {
        return new Planes(
                image,
                changed(
                        variance,
                        (y, row) -> {
                            for (int x = 0; x < row.length; x++) {
                                double by = factor.at(x, y);
                                row[x] = by < 1 ? row[x] * by : row[x] + (by - 1) * sky.at(x, y);
                            }
                        },
                        execution),
                mask);
    }

    /**
     * Turns reference minus convolved target into target minus reference.
     *
     * @param scale reference flux per target flux
     */
    Planes unswapped(SpatialFunction scale, PlacedFrame target, Execution execution) {
        short[] bits = mask.toShortArray();
        int width = image.width();
        for (int i = 0; i < bits.length; i++) {
            if (bits[i] != 0) {
                bits[i] = (short) traded(bits[i], target.bits(i % width, i / width));
            }
        }
        return new Planes(
                changed(image, (y, row) -> divide(scale, y, row, false), execution),
                changed(variance, (y, row) -> divide(scale, y, row, true), execution),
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

    /** Divides a row by −P, or by its square. */
    private static void divide(SpatialFunction scale, int y, double[] row, boolean squared) {
        double[] values = new double[row.length];
        scale.readRow(y, values);
        for (int x = 0; x < row.length; x++) {
            double value = values[x];
            row[x] *= squared ? 1 / (value * value) : -1 / value;
        }
    }

    /** Changes one row in place. */
    private interface Change {
        void apply(int y, double[] row);
    }

    private static Image changed(Image source, Change change, Execution execution) {
        int width = source.width();
        double[] precise = new double[source.isDoublePrecision() ? source.grid().pixels() : 0];
        float[] single =
                new float[source.isDoublePrecision() ? 0 : source.grid().pixels()];
        execution.forEach((source.height() + BAND - 1) / BAND, band -> {
            double[] row = new double[width];
            for (int y = band * BAND; y < Math.min(source.height(), (band + 1) * BAND); y++) {
                source.readRow(0, y, width, row, 0);
                change.apply(y, row);
                if (source.isDoublePrecision()) {
                    System.arraycopy(row, 0, precise, y * width, width);
                } else {
                    narrow(row, single, y * width);
                }
            }
        });
        return source.isDoublePrecision() ? Image.wrap(source.grid(), precise) : Image.wrap(source.grid(), single);
    }

    private static void narrow(double[] row, float[] into, int at) {
        for (int x = 0; x < row.length; x++) {
            into[at + x] = (float) row[x];
        }
    }
}
