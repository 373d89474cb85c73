package dia.pipeline.report;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One source's difference flux in each frame of a series, in the reference's units. For one thread. */
public final class Curve {
    private final double[] fluxes;
    private final double[] errors;
    private final boolean[] trusted;
    private final double reference;
    private final double zeroPoint;
    private boolean anyTrusted;

    /**
     * Starts with no frame measured.
     *
     * @param reference the source's flux in the reference, or NaN
     * @param zeroPoint the magnitude of a flux of 1
     */
    public Curve(int frames, double reference, double zeroPoint) {
        fluxes = new double[frames];
        errors = new double[frames];
        trusted = new boolean[frames];
        Arrays.fill(fluxes, Double.NaN);
        this.reference = reference;
        this.zeroPoint = zeroPoint;
    }

    public void set(int frame, double flux, double error, boolean isTrusted) {
        fluxes[frame] = error > 0 && Double.isFinite(flux + error) ? flux : Double.NaN;
        errors[frame] = error;
        trusted[frame] = isTrusted && isMeasured(frame);
        anyTrusted |= trusted[frame];
    }

    int frames() {
        return fluxes.length;
    }

    boolean isMeasured(int frame) {
        return !Double.isNaN(fluxes[frame]);
    }

    boolean isTrusted(int frame) {
        return trusted[frame];
    }

    double flux(int frame) {
        return fluxes[frame];
    }

    double error(int frame) {
        return errors[frame];
    }

    double reference() {
        return reference;
    }

    double zeroPoint() {
        return zeroPoint;
    }

    /** Whether a frame is trustworthy, or at least measured if none is. */
    boolean isUsable(int frame) {
        return anyTrusted ? trusted[frame] : isMeasured(frame);
    }

    int[] usable() {
        return IntStream.range(0, frames()).filter(this::isUsable).toArray();
    }
}
