package dia.pipeline.wcs;

import java.util.Locale;

/**
 * A direction in the ICRS. FK5 at J2000 is taken to be the same; the two differ by under 0.04″.
 *
 * @param ra right ascension in degrees, which is brought into [0, 360)
 * @param dec declination in degrees
 */
public record SkyPosition(double ra, double dec) {
    /** @throws IllegalArgumentException if a coordinate is not finite, or the declination is beyond a pole */
    public SkyPosition {
        if (!Double.isFinite(ra) || !(Math.abs(dec) <= 90)) {
            throw new IllegalArgumentException("not a position on the sky: " + ra + ", " + dec);
        }
        ra -= 360 * Math.floor(ra / 360);
        ra = ra >= 360 || ra <= 0 ? 0 : ra;
    }

    static SkyPosition of(double[] vector) {
        return new SkyPosition(
                Math.toDegrees(Math.atan2(vector[1], vector[0])),
                Math.toDegrees(Math.atan2(vector[2], Math.hypot(vector[0], vector[1]))));
    }

    double[] vector() {
        double cosDec = Math.cos(Math.toRadians(dec));
        return new double[] {
            cosDec * Math.cos(Math.toRadians(ra)), cosDec * Math.sin(Math.toRadians(ra)), Math.sin(Math.toRadians(dec))
        };
    }

    /** The angle to another position, in arcseconds. */
    public double arcsecondsTo(SkyPosition other) {
        double[] a = vector();
        double[] b = other.vector();
        double difference = 0;
        double sum = 0;
        for (int i = 0; i < 3; i++) {
            difference += (a[i] - b[i]) * (a[i] - b[i]);
            sum += (a[i] + b[i]) * (a[i] + b[i]);
        }
        return 3600 * Math.toDegrees(2 * Math.atan2(Math.sqrt(difference), Math.sqrt(sum)));
    }

    /** As in "21:51:01.970 +12:37:32.10". */
    public String sexagesimal() {
        long time = Math.round(ra * 240_000) % 86_400_000;
        long arc = Math.round(Math.abs(dec) * 360_000);
        return String.format(
                Locale.ROOT,
                "%02d:%02d:%06.3f %s%02d:%02d:%05.2f",
                time / 3_600_000,
                time / 60_000 % 60,
                time % 60_000 / 1000.0,
                dec < 0 && arc > 0 ? "-" : "+",
                arc / 360_000,
                arc / 6000 % 60,
                arc % 6000 / 100.0);
    }
}
