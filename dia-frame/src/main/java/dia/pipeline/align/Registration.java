package dia.pipeline.align;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.core.model.ImagePair;
import dia.core.run.Execution;
import dia.pipeline.wcs.Wcs;
import org.jspecify.annotations.Nullable;

/** A frame put on another's pixel grid, with a margin all round. Immutable, and safe to share between threads. */
public final class Registration {
    private final Frame frame;
    private final int margin;
    private final double varianceShare;
    private final double correlation;

    /** The planes of a frame on its new grid. */
    record Planes(Image pixels, @Nullable Image variance, Mask mask) {}

    Registration(Frame source, Planes planes, int margin, double varianceShare, double correlation) {
        Frame moved = Frame.of(source.name(), planes.pixels())
                .withHeader(source.header().without(Wcs::describes))
                .withMask(planes.mask());
        Image variance = planes.variance();
        this.frame = variance == null ? moved : moved.withVariance(variance);
        this.margin = margin;
        this.varianceShare = varianceShare;
        this.correlation = correlation;
    }

    /**
     * Resamples a frame on the transform's reference grid onto its target grid, with a Lanczos kernel of order 4 that
     * widens if the new pixels are larger. Fluxes are conserved: each value is multiplied by the ratio of the pixels'
     * areas. The pixels come out in 32 bits.
     */
    public static Registration resample(Frame frame, Transform transform, int margin, Execution execution) {
        return new Resampling(frame, transform, margin).run(execution);
    }

    static Grid widened(Grid target, int margin) {
        if (margin < 0) {
            throw new IllegalArgumentException("a margin cannot be negative: " + margin);
        }
        return new Grid(target.width() + 2 * margin, target.height() + 2 * margin);
    }

    /**
     * The frame, whose pixel (x + margin, y + margin) lies on the target's pixel (x, y). It always has a mask, and a
     * variance if it had one; its header has lost its world coordinates. Where it does not reach, it is NaN and {@code
     * EDGE}.
     *
     * <p>The variance is that of independent pixels which would give the same noise in an aperture or under a smoothing
     * kernel. The scatter of single pixels is lower, by {@link #pixelVarianceShare}.
     */
    public Frame frame() {
        return frame;
    }

    public int margin() {
        return margin;
    }

    Registration withoutMargin() {
        if (margin == 0) {
            return this;
        }
        Grid grid = new Grid(frame.pixels().width() - 2 * margin, frame.pixels().height() - 2 * margin);
        short[] bits = new short[grid.pixels()];
        for (int y = 0; y < grid.height(); y++) {
            frame.mask().orElseThrow().readRow(margin, y + margin, grid.width(), bits, y * grid.width());
        }
        Planes planes = new Planes(
                frame.pixels().crop(margin, margin, grid),
                frame.variance().map(plane -> plane.crop(margin, margin, grid)).orElse(null),
                Mask.wrap(grid, bits));
        return new Registration(frame, planes, 0, varianceShare, correlation);
    }

    /** The variance of a single pixel over the one that the frame carries: 1 unless resampling has smoothed it. */
    public double pixelVarianceShare() {
        return varianceShare;
    }

    /** The correlation that resampling gives to white noise in adjacent pixels, averaged over the frame. */
    public double neighbourCorrelation() {
        return correlation;
    }

    /** This frame as the reference of a fit to the target. */
    public ImagePair pairWith(Frame target) {
        return ImagePair.offset(frame, target, margin, margin);
    }
}
