package dia.pipeline.coadd;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.core.run.Execution;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Jacobian;
import dia.pipeline.align.Registration;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.statistics.Robust;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One frame of a stack, on the anchor's grid and flux scale. Its sky is matched to the anchor's, which is then taken
 * off. Immutable.
 */
public final class Layer {
    /** The pixels, their variance and their mask. */
    public static final int BYTES_PER_PIXEL = 2 * Float.BYTES + Short.BYTES;

    /** Smooth quantities are interpolated linearly over so many pixels of a row. */
    private static final int SPAN = 16;

    /** In units of the noise of the anchor's sky, as the variance is, so that no unit of the pixels overflows a float. */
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
    private final double unit;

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
        unit = anchor.noise().skySigma();
        weight = scale * scale * unit * unit / skyVariance;
        execution.forEach(grid.height(), () -> new double[2][grid.width()], (rows, y) -> {
            moved.pixels().readRow(0, y, grid.width(), rows[0], 0);
            moved.variance().orElseThrow().readRow(0, y, grid.width(), rows[1], 0);
            rescale(y, rows[0], rows[1], flux);
        });
        SkyOffset offset = new SkyOffset(anchor, unit, light, bits);
        execution.forEach(grid.height(), () -> new float[grid.width()], (sky, y) -> {
            anchor.sky().readRow(y, sky);
            removeSky(y, sky, offset);
        });
    }

    private void rescale(int y, double[] pixels, double[] variances, FluxScale flux) {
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

    private void removeSky(int y, float[] sky, SkyOffset offset) {
        for (int from = 0; from < grid.width(); from += SPAN) {
            double first = offset.at(from, y);
            double rise = (offset.at(from + SPAN, y) - first) / SPAN;
            for (int x = from, i = y * grid.width() + x; x < Math.min(grid.width(), from + SPAN); x++, i++) {
                light[i] = (float) (light[i] - sky[x] / unit - first - rise * (x - from));
            }
        }
    }

    /**
     * The anchor itself, which is not resampled.
     *
     * @param noise a model of it, in place of what the inspection measured
     */
    public static Layer of(Inspection anchor, Optional<NoiseModel> noise, Execution execution) {
        return new Layer(
                anchor,
                withNoise(anchor, noise),
                skyVariance(anchor, noise),
                anchor.psf().fwhm(),
                FluxScale.constant(anchor.grid(), 1),
                execution);
    }

    /**
     * Another frame, resampled.
     *
     * @param alignment of the frame, as the reference, on the anchor
     * @param noise a model of the frame, in place of what its inspection measured
     */
    public static Layer of(
            Inspection anchor, Inspection frame, Alignment alignment, Optional<NoiseModel> noise, Execution execution) {
        Frame moved = Registration.resample(withNoise(frame, noise), alignment.transform(), 0, execution)
                .frame();
        Jacobian slope = alignment.transform().jacobian();
        double fwhm = Math.max(anchor.psf().majorFwhm(), frame.psf().majorFwhm() / slope.scale());
        FluxScale flux = FluxScale.measure(anchor, moved, fwhm)
                .orElseGet(() -> FluxScale.constant(
                        anchor.grid(), 1 / alignment.fluxRatio().orElse(1)));
        return new Layer(
                anchor,
                moved,
                Math.abs(slope.determinant()) * skyVariance(frame, noise),
                frame.psf().fwhm() / slope.scale(),
                flux,
                execution);
    }

    private static Frame withNoise(Inspection frame, Optional<NoiseModel> noise) {
        return noise.map(frame::frameWithNoise).orElse(frame.frame());
    }

    /** A model's is its median over a lattice, as it may vary across the frame and be missing in places. */
    private static double skyVariance(Inspection frame, Optional<NoiseModel> noise) {
        if (noise.isEmpty()) {
            return frame.noise().skyVariance();
        }
        Grid grid = frame.grid();
        double median = Robust.median(IntStream.range(0, SPAN * SPAN)
                .mapToDouble(k -> {
                    int x = (2 * (k % SPAN) + 1) * grid.width() / (2 * SPAN);
                    int y = (2 * (k / SPAN) + 1) * grid.height() / (2 * SPAN);
                    return noise.get().variance(x, y, frame.sky().at(x, y));
                })
                .filter(variance -> variance > 0)
                .toArray());
        return median > 0 ? median : frame.noise().skyVariance();
    }

    /** The light above the anchor's sky, in the anchor's units. It means nothing where the {@link #bits} say that the pixel is unusable. */
    public double light(int x, int y) {
        return unit * light[y * grid.width() + x];
    }

    public double variance(int x, int y) {
        return unit * unit * variance[y * grid.width() + x];
    }

    /** The pixel's {@link MaskBit}s. */
    public int bits(int x, int y) {
        return bits[y * grid.width() + x];
    }

    /** The variance of the anchor's sky over that of this one's, on one flux scale. */
    public double weight() {
        return weight;
    }

    /** The frame's flux over the anchor's, at the centre, which has been divided out. */
    public double scale() {
        return scale;
    }

    /** In the anchor's pixels. */
    public double fwhm() {
        return fwhm;
    }
}
