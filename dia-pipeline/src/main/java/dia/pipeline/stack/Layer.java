package dia.pipeline.stack;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Registration;
import dia.pipeline.align.Transform;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.wcs.PixelPosition;

/** One frame of a stack: on the anchor's grid and flux scale, without its sky, in units of the anchor's sky noise. */
final class Layer {
    /** The pixels, their variance and their mask. */
    static final int BYTES_PER_PIXEL = 2 * Float.BYTES + Short.BYTES;

    /** The sky and the scale are interpolated linearly over so many pixels of a row. */
    private static final int SPAN = 16;

    final float[] light;
    final float[] variance;
    final short[] bits;
    /** The inverse of its sky's variance. It is the same for every pixel, so that the stack's PSF is smooth. */
    final double weight;

    final double scale;

    private Layer(
            Inspection anchor, Inspection own, Frame moved, Transform toOwn, FluxScale flux, Execution execution) {
        Grid grid = anchor.grid();
        light = new float[grid.pixels()];
        variance = new float[grid.pixels()];
        bits = moved.mask().orElseThrow().toShortArray();
        scale = flux.atCentre();
        double unit = anchor.noise().skySigma();
        double area = Math.abs(toOwn.jacobian().determinant());
        weight = scale * scale * unit * unit / (area * own.noise().skyVariance());
        execution.forEach(grid.height(), () -> new double[2][grid.width()], (rows, y) -> {
            moved.pixels().readRow(0, y, grid.width(), rows[0], 0);
            moved.variance().orElseThrow().readRow(0, y, grid.width(), rows[1], 0);
            for (int from = 0; from < grid.width(); from += SPAN) {
                double sky = sky(own, toOwn, from, y);
                double rise = (sky(own, toOwn, from + SPAN, y) - sky) / SPAN;
                double factor = 1 / (unit * flux.at(from + (SPAN - 1) / 2.0, y));
                for (int x = from, i = y * grid.width() + x; x < Math.min(grid.width(), from + SPAN); x++, i++) {
                    light[i] = (float) ((rows[0][x] - sky - rise * (x - from)) * factor);
                    variance[i] = (float) (rows[1][x] * factor * factor);
                    if (!(Float.isFinite(light[i]) && variance[i] > 0) && !MaskBit.EDGE.isIn(bits[i])) {
                        bits[i] = (short) (bits[i] | MaskBit.BAD.value());
                    }
                }
            }
        });
    }

    private static double sky(Inspection own, Transform toOwn, double x, double y) {
        PixelPosition there = toOwn.toReference(x, y);
        return own.sky().at(there.x(), there.y())
                * Math.abs(toOwn.jacobian(x, y).determinant());
    }

    /** The anchor itself, which is not resampled. */
    static Layer of(Inspection anchor, Execution execution) {
        Grid grid = anchor.grid();
        return new Layer(
                anchor, anchor, anchor.frame(), Transform.shift(grid, 0, 0), FluxScale.constant(grid, 1), execution);
    }

    /** @param alignment of the frame, as the reference, on the anchor */
    static Layer of(Inspection anchor, Inspection frame, Alignment alignment, Execution execution) {
        Frame moved = Registration.resample(frame.frame(), alignment.transform(), 0, execution)
                .frame();
        double fwhm = Math.max(
                anchor.psf().majorFwhm(),
                frame.psf().majorFwhm() / alignment.transform().jacobian().scale());
        FluxScale flux = FluxScale.measure(anchor, moved, fwhm)
                .orElseGet(() -> FluxScale.constant(
                        anchor.grid(), 1 / alignment.fluxRatio().orElse(1)));
        return new Layer(anchor, frame, moved, alignment.transform(), flux, execution);
    }
}
