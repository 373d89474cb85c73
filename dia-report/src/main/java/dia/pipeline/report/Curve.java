package dia.pipeline.report;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One source's fluxes in each frame of a series. For one thread. */
public final class Curve {
    private final @Nullable Point[] points;
    private boolean anyTrusted;

    /**
     * One row of a light curve, in the units of its filter's reference. What is not known is NaN.
     *
     * @param difference with its error from epoch to epoch
     * @param transientError the difference's error with the reference's noise
     * @param total the reference's flux and the difference
     * @param normalised the flux relative to comparison stars, of about 1
     * @param zeroPoint the magnitude of a flux of 1
     */
    public record Point(
            Value difference,
            double transientError,
            Value total,
            Value normalised,
            double zeroPoint,
            boolean isTrusted) {}

    /** A flux and its error. */
    public record Value(double flux, double error) {
        public static final Value UNKNOWN = new Value(Double.NaN, Double.NaN);

        boolean isKnown() {
            return error > 0 && Double.isFinite(flux + error);
        }
    }

    /** Starts with no frame measured. */
    public Curve(int frames) {
        points = new Point[frames];
    }

    /** A point without a difference is left out. */
    public void set(int frame, Point point) {
        if (point.difference.isKnown()) {
            points[frame] = point;
            anyTrusted |= point.isTrusted;
        }
    }

    /** The frames that have a point, rising. */
    int[] measured() {
        return IntStream.range(0, points.length)
                .filter(frame -> points[frame] != null)
                .toArray();
    }

    Point at(int measuredFrame) {
        return Objects.requireNonNull(points[measuredFrame]);
    }

    /** Whether a frame is trustworthy, or at least measured if none is. */
    boolean isUsable(int frame) {
        return points[frame] != null && (!anyTrusted || at(frame).isTrusted);
    }

    int[] usable() {
        return Arrays.stream(measured()).filter(this::isUsable).toArray();
    }
}
