package dia.pipeline.channel;

import dia.pipeline.align.Transform;
import dia.pipeline.colour.Sampling;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.Wcs;
import java.util.function.UnaryOperator;

/**
 * Between the pixels of a channel's reference and the series' grid. A position that has no counterpart is NaN.
 *
 * @param scale the side of a reference's pixel on the series' grid
 */
public record GridMap(UnaryOperator<PixelPosition> toSeries, UnaryOperator<PixelPosition> toReference, double scale) {
    public static final PixelPosition NOWHERE = new PixelPosition(Double.NaN, Double.NaN);

    /** For the reference that defines the grid. */
    public static GridMap of(Sampling sampling) {
        return new GridMap(sampling::toWhole, sampling.inverse()::toWhole, sampling.step());
    }

    /** For a reference that is the transform's target, if this map is that of the transform's reference. */
    public GridMap after(Transform transform) {
        return new GridMap(
                at -> toSeries.apply(transform.toReference(at.x(), at.y())),
                at -> {
                    PixelPosition there = toReference.apply(at);
                    return transform.toTarget(there.x(), there.y());
                },
                scale * transform.jacobian().scale());
    }

    public static GridMap between(Wcs reference, Wcs series) {
        return new GridMap(
                through(reference, series), through(series, reference), reference.pixelScale() / series.pixelScale());
    }

    private static UnaryOperator<PixelPosition> through(Wcs from, Wcs to) {
        return at -> from.toSky(at.x(), at.y()).flatMap(to::toPixel).orElse(NOWHERE);
    }
}
