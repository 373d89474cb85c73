package dia.pipeline.report;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * A light curve in one filter, which curves.js unpacks. Each column is numbers and then bytes in base 64, between spaces;
 * one with no values is empty.
 *
 * <ul>
 *   <li>Frames: a byte for each point, of 4 times the frames skipped before it, plus 2 if it is a detection, plus 1 if it is
 *       flagged. A byte of 255 skips 63 frames.
 *   <li>Fluxes: {@code low step bytes}, where two bytes n give {@code low + n * step}, and 65535 no value.
 *   <li>Errors: {@code least bytes}, where a byte n gives {@code least * 2^(n / 24)}.
 * </ul>
 *
 * @param reference the flux to add for the total; NaN if it is unknown
 * @param zeroPoint the magnitude of a flux of 1; NaN if it is unknown
 */
record PackedCurve(
        String filter,
        double reference,
        double zeroPoint,
        String frames,
        String difference,
        String error,
        String transientError,
        String totalError,
        String normalised,
        String normalisedError) {
    private static final int STEPS_PER_OCTAVE = 24;
    private static final int LONG_SKIP = 63;
    private static final int NO_VALUE = 0xFFFF;

    /** As in the tables, in errors. */
    private static final double DETECTION = 5;

    /** One for each filter in which the source was measured. */
    static List<PackedCurve> of(Curve curve, List<Conditions> epochs) {
        Map<String, List<Integer>> frames = Arrays.stream(curve.measured())
                .boxed()
                .collect(Collectors.groupingBy(
                        frame -> epochs.get(frame).setup().filter(), LinkedHashMap::new, Collectors.toList()));
        return frames.entrySet().stream()
                .map(filter -> of(filter.getKey(), curve, filter.getValue()))
                .toList();
    }

    private static PackedCurve of(String filter, Curve curve, List<Integer> frames) {
        List<Curve.Point> points = frames.stream().map(curve::at).toList();
        Curve.Point first = points.get(0);
        return new PackedCurve(
                filter,
                first.total().flux() - first.difference().flux(),
                first.zeroPoint(),
                frames(curve, frames),
                fluxes(column(points, point -> point.difference().flux())),
                errors(column(points, point -> point.difference().error())),
                errors(column(points, Curve.Point::transientError)),
                errors(column(points, point -> point.total().error())),
                fluxes(column(points, point -> point.normalised().flux())),
                errors(column(points, point -> point.normalised().error())));
    }

    private static double[] column(List<Curve.Point> points, ToDoubleFunction<Curve.Point> value) {
        return points.stream().mapToDouble(value).toArray();
    }

    private static String frames(Curve curve, List<Integer> frames) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int next = 0;
        for (int frame : frames) {
            for (; frame - next >= LONG_SKIP; next += LONG_SKIP) {
                bytes.write(0xFF);
            }
            Curve.Point point = curve.at(frame);
            boolean detected = point.difference().flux() >= DETECTION * point.transientError();
            bytes.write(4 * (frame - next) + (detected ? 2 : 0) + (point.isTrusted() ? 0 : 1));
            next = frame + 1;
        }
        return text(bytes.toByteArray());
    }

    private static String fluxes(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double step = range.getMax() > range.getMin() ? (range.getMax() - range.getMin()) / (NO_VALUE - 1) : 1;
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length);
        for (double value : values) {
            bytes.putShort((short) (Double.isFinite(value) ? Math.round((value - range.getMin()) / step) : NO_VALUE));
        }
        return range.getCount() == 0 ? "" : range.getMin() + " " + step + " " + text(bytes.array());
    }

    private static String errors(double[] values) {
        OptionalDouble least = Arrays.stream(values)
                .filter(value -> value > 0 && Double.isFinite(value))
                .min();
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            double octaves = Math.log(values[i] / least.orElse(1)) / Math.log(2);
            bytes[i] = (byte) (octaves >= 0 ? Math.min(0xFF, Math.round(STEPS_PER_OCTAVE * octaves)) : 0xFF);
        }
        return least.isEmpty() ? "" : (float) least.getAsDouble() + " " + text(bytes);
    }

    /** A periodogram: for each point, the period as a float, and a byte for the power in 255ths of the highest, which leads. */
    static String of(SeriesResults.Power periodogram) {
        double highest = Arrays.stream(periodogram.power()).max().orElse(0);
        ByteBuffer bytes = ByteBuffer.allocate(5 * periodogram.periods().length);
        for (int i = 0; i < periodogram.periods().length; i++) {
            bytes.putFloat((float) periodogram.periods()[i])
                    .put((byte) Math.round(0xFF * periodogram.power()[i] / highest));
        }
        return highest > 0 ? (float) highest + " " + text(bytes.array()) : "";
    }

    private static String text(byte[] bytes) {
        return Base64.getEncoder().withoutPadding().encodeToString(bytes);
    }
}
