package dia.pipeline.report;

import java.util.List;
import java.util.Locale;

/**
 * A period or a dip that is significant.
 *
 * @param period in days; NaN for a single dip
 * @param alias another period that fits about as well, or NaN
 * @param epoch a maximum, or the middle of a dip: on the scale of {@link Conditions.Setup#barycentric} if every frame has
 *     that, and otherwise an MJD
 * @param size a sinusoid's semi-amplitude or a dip's depth, as a share of the flux; NaN if that is unknown
 * @param duration a dip's, in days; NaN for a sinusoid
 */
public record Signal(double period, double alias, double epoch, double falseAlarm, double size, double duration) {
    /** The Julian date of MJD 0. */
    static final double MJD_ZERO = 2_400_000.5;

    boolean isDip() {
        return !Double.isNaN(duration);
    }

    List<Page.Fact> facts(boolean isBarycentric) {
        return List.of(
                new Page.Fact("Period, days", Numerals.significant(period, 6)),
                new Page.Fact("or its alias", Numerals.significant(alias, 6)),
                new Page.Fact(isDip() ? "Depth, %" : "Amplitude, %", Numerals.significant(100 * size, 3)),
                new Page.Fact("Duration, h", Numerals.significant(24 * duration, 3)),
                new Page.Fact(
                        isDip() ? "Mid-dip" : "Maximum",
                        isBarycentric
                                ? "BJD " + Numerals.fixed(epoch + MJD_ZERO, 4)
                                : "MJD " + Numerals.fixed(epoch, 4)),
                new Page.Fact(
                        "False alarm",
                        falseAlarm < 1e-9 ? "below 1e-9" : String.format(Locale.ROOT, "%.0e", falseAlarm)));
    }
}
