package dia.pipeline.stack;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Jacobian;
import dia.pipeline.align.Registration;
import dia.pipeline.inspect.Inspection;

/**
 * One frame of a stack, on the anchor's grid and flux scale. Its sky is matched to the anchor's, which is then taken
 * off, and its unit is the noise of that sky.
 */
final class Layer {
    /** The pixels, their variance and their mask. */
    static final int BYTES_PER_PIXEL = 2 * Float.BYTES + Short.BYTES;

    /** Smooth quantities are interpolated linearly over so many pixels of a row. */
    private static final int SPAN = 16;

    final float[] light;
    final float[] variance;
    final short[] bits;
    /** The inverse of its sky's variance. It is the same for every pixel, so that the stack's PSF is smooth. */
    final double weight;

    final double scale;
    /** In the anchor's pixels. */
    final double fwhm;

    /** In proportion to the height of a star of unit flux. */
    final double peak;

    private final Grid grid;

    /** @param skyVariance of a pixel of the moved frame */
    private Layer(
            Inspection anchor, Frame moved, double skyVariance, double fwhm, FluxScale flux, Execution execution) {
        this.fwhm = fwhm;
        peak = 1 / (fwhm * fwhm);
        grid = anchor.grid();
        light = new float[grid.pixels()];
        variance = new float[grid.pixels()];
        bits = moved.mask().orElseThrow().toShortArray();
        scale = flux.atCentre();
        double unit = anchor.noise().skySigma();
        weight = scale * scale * unit * unit / skyVariance;
        execution.forEach(grid.height(), () -> new double[2][grid.width()], (rows, y) -> {
            moved.pixels().readRow(0, y, grid.width(), rows[0], 0);
            moved.variance().orElseThrow().readRow(0, y, grid.width(), rows[1], 0);
            rescale(y, rows[0], rows[1], flux, unit);
        });
        SkyOffset offset = new SkyOffset(anchor, unit, light, bits);
        execution.forEach(grid.height(), () -> new float[grid.width()], (sky, y) -> {
            anchor.sky().readRow(y, sky);
            removeSky(y, sky, offset, unit);
        });
    }

    private void rescale(int y, double[] pixels, double[] variances, FluxScale flux, double unit) {
        for (int from = 0; from < grid.width(); from += SPAN) {
            double first = 1 / (unit * flux.at(from, y));
            double rise = (1 / (unit * flux.at(from + SPAN, y)) - first) / SPAN;
            for (int x = from, i = y * grid.width() + x; x < Math.min(grid.width(), from + SPAN); x++, i++) {
                double factor = first + rise * (x - from);
                light[i] = (float) (pixels[x] * factor);
                variance[i] = (float) (variances[x] * factor * factor);
                if (!(Float.isFinite(light[i]) && variance[i] > 0) && !MaskBit.EDGE.isIn(bits[i])) {
                    bits[i] = (short) (bits[i] | MaskBit.BAD.value());
                }
            }
        }
    }

    private void removeSky(int y, float[] sky, SkyOffset offset, double unit) {
        for (int from = 0; from < grid.width(); from += SPAN) {
            double first = offset.at(from, y);
            double rise = (offset.at(from + SPAN, y) - first) / SPAN;
            for (int x = from, i = y * grid.width() + x; x < Math.min(grid.width(), from + SPAN); x++, i++) {
                light[i] = (float) (light[i] - sky[x] / unit - first - rise * (x - from));
            }
        }
    }

    /** The anchor itself, which is not resampled. */
    static Layer of(Inspection anchor, Execution execution) {
        return new Layer(
                anchor,
                anchor.frame(),
                anchor.noise().skyVariance(),
                anchor.psf().fwhm(),
                FluxScale.constant(anchor.grid(), 1),
                execution);
    }

    /** @param alignment of the frame, as the reference, on the anchor */
    static Layer of(Inspection anchor, Inspection frame, Alignment alignment, Execution execution) {
        Frame moved = Registration.resample(frame.frame(), alignment.transform(), 0, execution)
                .frame();
        Jacobian slope = alignment.transform().jacobian();
        double fwhm = Math.max(anchor.psf().majorFwhm(), frame.psf().majorFwhm() / slope.scale());
        FluxScale flux = FluxScale.measure(anchor, moved, fwhm)
                .orElseGet(() -> FluxScale.constant(
                        anchor.grid(), 1 / alignment.fluxRatio().orElse(1)));
        return new Layer(
                anchor,
                moved,
                Math.abs(slope.determinant()) * frame.noise().skyVariance(),
                frame.psf().fwhm() / slope.scale(),
                flux,
                execution);
    }
}
