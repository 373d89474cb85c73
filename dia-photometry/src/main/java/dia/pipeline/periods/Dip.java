package dia.pipeline.periods;

import java.util.Arrays;

/**
 * A trial box.
 *
 * @param period in days; infinite for a single dip
 * @param middle the time of the middle of one dip
 * @param power the share of the variance that it explains
 */
record Dip(double period, double middle, double duration, double power) {
    boolean repeats() {
        return Double.isFinite(period);
    }

    /** The number of the dip that is nearest to a time. */
    long cycle(double time) {
        return Math.round((time - middle) / period);
    }

    /** The time since the middle of the nearest dip. */
    double offset(double time) {
        return time - middle - (repeats() ? cycle(time) * period : 0);
    }

    /** 1 at each of a star's epochs that is in a dip, and 0 at the others. */
    double[] inside(Curve curve) {
        return Arrays.stream(curve.time)
                .map(time -> Math.abs(offset(time)) <= duration / 2 ? 1 : 0)
                .toArray();
    }
}
