package dia.io.fits;

import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.io.fits.PlaneName.Role;
import java.util.Locale;

/** Turns another program's plane of variances, errors or weights into a variance. */
final class ForeignVariance {
    /** Resampling hides up to a few times the variance; weights further than this from the scatter are relative. */
    private static final double GREATEST_MISMATCH = 10;

    private ForeignVariance() {}

    /** A value that is not positive gives an unknown variance; a weight of zero also masks its pixel. */
    static Frame attach(Frame frame, Hdu hdu, Role role, Image plane) {
        int width = plane.width();
        boolean weights = role != Role.VARIANCE && role != Role.DEVIATION;
        boolean wide = plane.isDoublePrecision();
        float[] floats = new float[wide ? 0 : plane.grid().pixels()];
        double[] doubles = new double[wide ? plane.grid().pixels() : 0];
        short[] bits = new short[weights ? plane.grid().pixels() : 0];
        double[] row = new double[width];
        int known = 0;
        for (int y = 0; y < plane.height(); y++) {
            plane.readRow(0, y, width, row, 0);
            known += toVariance(row, role);
            for (int x = 0, i = y * width; x < width; x++, i++) {
                if (wide) {
                    doubles[i] = row[x];
                } else {
                    floats[i] = (float) row[x];
                }
                if (weights && Double.isNaN(row[x])) {
                    bits[i] = (short) MaskBit.BAD.value();
                }
            }
        }
        String source = frame.name() + ": " + hdu;
        if (known == 0) {
            return frame.withNote(source + " was not used: it has no positive value");
        }
        Frame masked = weights && known < bits.length ? ForeignMask.add(frame, Mask.wrap(plane.grid(), bits)) : frame;
        Image variance = wide ? Image.wrap(plane.grid(), doubles) : Image.wrap(plane.grid(), floats);
        if (role == Role.WEIGHT) {
            double ratio = SkySample.of(variance).level()
                    / Math.pow(SkySample.of(frame.pixels()).noise(), 2);
            if (Double.isFinite(ratio) && (ratio > GREATEST_MISMATCH || ratio < 1 / GREATEST_MISMATCH)) {
                return masked.withNote(String.format(
                        Locale.ROOT,
                        "%s holds relative weights (1/weight is %.3g times the pixels' variance), so only its zeros were used",
                        source,
                        ratio));
            }
        }
        String meaning =
                switch (role) {
                    case VARIANCE -> "variances";
                    case DEVIATION -> "standard deviations";
                    case INVERSE_DEVIATION -> "inverse standard deviations";
                    default -> "inverse variances";
                };
        return masked.withVariance(variance).withNote(source + " was read as the " + meaning + " of the pixels");
    }

    /** Converts in place, and counts the known values. */
    private static int toVariance(double[] row, Role role) {
        int known = 0;
        for (int x = 0; x < row.length; x++) {
            double value = row[x];
            if (value > 0 && value < Double.POSITIVE_INFINITY) {
                row[x] = switch (role) {
                    case VARIANCE -> value;
                    case DEVIATION -> value * value;
                    case INVERSE_DEVIATION -> 1 / (value * value);
                    default -> 1 / value;
                };
                known++;
            } else {
                row[x] = Double.NaN;
            }
        }
        return known;
    }
}
