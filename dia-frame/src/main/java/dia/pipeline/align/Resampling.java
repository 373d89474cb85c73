package dia.pipeline.align;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.wcs.PixelPosition;
import org.jspecify.annotations.Nullable;

/**
 * Interpolates a frame at the positions of another grid's pixels. Beside an edge or a missing pixel a narrower kernel
 * takes over, so that a hole grows by two pixels and not by four.
 */
final class Resampling {
    private static final int ORDER = 4;
    private static final int NARROW_ORDER = 2;
    private static final int BAND = 32;

    private final Frame frame;
    private final Transform transform;
    private final int margin;
    /** The ratio of areas changes slowly, and is worked out at every so many pixels of a row. */
    private final int areaStep;

    private final int width;
    private final int height;
    private final Grid to;
    private final LanczosKernel kernel;
    private final LanczosKernel narrow;
    private final float[] source;
    private final short[] sourceBits;
    private final @Nullable Image sourceVariance;
    private final float[] pixels;
    private final short[] bits;
    private final float[] variance;
    private final double[] wideVariance;

    Resampling(Frame frame, Transform transform, int margin) {
        this.frame = frame;
        this.transform = transform;
        this.margin = margin;
        width = frame.pixels().width();
        height = frame.pixels().height();
        to = Registration.widened(transform.targetGrid(), margin);
        areaStep = 1 + transform.targetGrid().width() / 64;
        double scale = transform.jacobian().scale();
        double stretch = scale > 1.1 ? scale : 1;
        kernel = new LanczosKernel(ORDER, stretch);
        narrow = new LanczosKernel(NARROW_ORDER, stretch);
        source = frame.pixels().toFloatArray();
        sourceBits = new short[source.length];
        if (frame.mask().isPresent()) {
            spread(frame.mask().get(), (int) Math.ceil(stretch));
        }
        sourceVariance = frame.variance().orElse(null);
        pixels = new float[to.pixels()];
        bits = new short[to.pixels()];
        boolean wide = sourceVariance != null && sourceVariance.isDoublePrecision();
        variance = new float[sourceVariance == null || wide ? 0 : to.pixels()];
        wideVariance = new double[wide ? to.pixels() : 0];
    }

    /**
     * Gives each square between four pixels the bits of the pixels that weigh on it: a fatal bit as far as the narrow
     * kernel reaches, and any other as far as its central lobe.
     */
    private void spread(Mask mask, int lobe) {
        short[] row = new short[width];
        int missing = MaskBit.UNUSABLE & ~MaskBit.SATURATED.value();
        for (int y = 0; y < height; y++) {
            mask.readRow(0, y, width, row, 0);
            for (int x = next(row, 0); x < width; x = next(row, x + 1)) {
                spread(x, y, lobe, row[x]);
                if ((row[x] & MaskBit.UNUSABLE) != 0) {
                    spread(x, y, narrow.reach, (short) (row[x] & MaskBit.UNUSABLE));
                }
                if ((row[x] & missing) != 0) {
                    source[y * width + x] = Float.NaN;
                }
            }
        }
    }

    private static int next(short[] row, int from) {
        int x = from;
        while (x < row.length && row[x] == 0) {
            x++;
        }
        return x;
    }

    private void spread(int x, int y, int reach, short value) {
        for (int j = Math.max(0, y - reach); j < Math.min(height, y + reach); j++) {
            for (int i = Math.max(0, x - reach); i < Math.min(width, x + reach); i++) {
                sourceBits[j * width + i] |= value;
            }
        }
    }

    Registration run(Execution execution) {
        execution.forEach((to.height() + BAND - 1) / BAND, this::fillBand);
        Image carried = sourceVariance == null
                ? null
                : variance.length > 0 ? Image.wrap(to, variance) : Image.wrap(to, wideVariance);
        Registration.Planes planes = new Registration.Planes(Image.wrap(to, pixels), carried, Mask.wrap(to, bits));
        double own = covariance(0, 0);
        double share = own * Math.abs(transform.jacobian().determinant());
        return new Registration(frame, planes, margin, share, (covariance(1, 0) + covariance(0, 1)) / (2 * own));
    }

    private void fillBand(int band) {
        double[] xs = new double[to.width()];
        double[] ys = new double[to.width()];
        for (int row = band * BAND; row < Math.min(to.height(), (band + 1) * BAND); row++) {
            transform.mapRow(-margin, row - margin, xs, ys);
            // The steps start at the target's first column, so that no value depends on the margin.
            int first = -Math.floorMod(-margin, areaStep);
            double area = area(first, row);
            for (int start = first; start < xs.length; start += areaStep) {
                double next = transform.degree() > 1 ? area(start + areaStep, row) : area;
                for (int k = Math.max(0, start); k < Math.min(xs.length, start + areaStep); k++) {
                    fill(row * xs.length + k, xs[k], ys[k], area + (next - area) * (k - start) / areaStep);
                }
                area = next;
            }
        }
    }

    private double area(int column, int row) {
        return Math.abs(transform.jacobian(column - margin, row - margin).determinant());
    }

    private void fill(int index, double atX, double atY, double area) {
        int reach = narrow.reach;
        if (!(atX >= reach - 1 && atY >= reach - 1 && atX < width - reach && atY < height - reach)) {
            store(index, Float.NaN, Double.NaN, MaskBit.EDGE.value());
            return;
        }
        int x = (int) atX;
        int y = (int) atY;
        float value = kernel.interpolate(source, width, x, y, atX - x, atY - y);
        if (!Float.isFinite(value)) {
            value = narrow.interpolate(source, width, x, y, atX - x, atY - y);
        }
        int flags = sourceBits[y * width + x];
        if (Float.isFinite(value)) {
            store(index, (float) (area * value), area * varianceAt(x, y, atX - x, atY - y), flags);
        } else {
            store(index, Float.NaN, Double.NaN, (flags & MaskBit.UNUSABLE) == 0 ? flags | MaskBit.BAD.value() : flags);
        }
    }

    private double varianceAt(int x, int y, double pastX, double pastY) {
        Image plane = sourceVariance;
        if (plane == null) {
            return 0;
        }
        double low = plane.get(x, y) * (1 - pastX) + plane.get(x + 1, y) * pastX;
        double high = plane.get(x, y + 1) * (1 - pastX) + plane.get(x + 1, y + 1) * pastX;
        return low + (high - low) * pastY;
    }

    private void store(int index, float value, double itsVariance, int flags) {
        pixels[index] = value;
        bits[index] = (short) flags;
        if (variance.length > 0) {
            variance[index] = (float) itsVariance;
        } else if (wideVariance.length > 0) {
            wideVariance[index] = itsVariance;
        }
    }

    /** The mean covariance of unit white noise, once interpolated, between new pixels this far apart. */
    private double covariance(int dx, int dy) {
        int samples = 200;
        Grid grid = transform.targetGrid();
        double sum = 0;
        for (int k = 0; k < samples; k++) {
            int x = (int) (k * 0.6180339887498949 % 1 * grid.width());
            int y = (int) ((long) k * grid.height() / samples);
            PixelPosition first = transform.toReference(x, y);
            PixelPosition second = transform.toReference(x + dx, y + dy);
            sum += kernel.covariance(first.x(), second.x()) * kernel.covariance(first.y(), second.y());
        }
        return sum / samples;
    }
}
