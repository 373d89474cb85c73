package dia.pipeline.report;

import java.nio.ByteBuffer;
import java.util.Base64;

/**
 * A light curve in four bytes a frame, which curves.js unpacks. Two bytes give the difference flux as {@code low + n *
 * step}; one gives its error as {@code error * 2^(n / 24)}; the last is 0 if there is no value, 1 for a trustworthy
 * one and 2 for a flagged one.
 *
 * @param points in base 64
 * @param reference the flux to add for the total; NaN if it is unknown
 * @param zeroPoint the magnitude of a flux of 1; NaN if it is unknown
 */
record PackedCurve(String points, double low, double step, double error, double reference, double zeroPoint) {
    private static final int STEPS_PER_OCTAVE = 24;

    static PackedCurve of(Curve curve) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < curve.frames(); i++) {
            if (curve.isMeasured(i)) {
                low = Math.min(low, curve.flux(i));
                high = Math.max(high, curve.flux(i));
                least = Math.min(least, curve.error(i));
            }
        }
        double step = high > low ? (high - low) / 0xFFFF : 1;
        ByteBuffer bytes = ByteBuffer.allocate(4 * curve.frames());
        for (int i = 0; i < curve.frames(); i++) {
            if (curve.isMeasured(i)) {
                double octaves = Math.log(curve.error(i) / least) / Math.log(2);
                bytes.putShort(4 * i, (short) Math.round((curve.flux(i) - low) / step))
                        .put(4 * i + 2, (byte) Math.min(0xFF, Math.round(STEPS_PER_OCTAVE * octaves)))
                        .put(4 * i + 3, (byte) (curve.isTrusted(i) ? 1 : 2));
            }
        }
        return new PackedCurve(
                Base64.getEncoder().encodeToString(bytes.array()),
                low,
                step,
                least,
                curve.reference(),
                curve.zeroPoint());
    }
}
