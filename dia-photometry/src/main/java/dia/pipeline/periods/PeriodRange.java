package dia.pipeline.periods;

import dia.api.ConfigurationException;
import dia.api.plugin.Options;
import java.util.Locale;
import java.util.Optional;

/**
 * The periods that are tried, in days.
 *
 * @param longest the longest that a sinusoid may have
 */
record PeriodRange(double shortest, double longest, double shortestTransit, double longestTransit) {
    /** Frequencies in the width of a peak, 1 / span. Between them, evenly spread epochs lose at most 5% of the power. */
    static final int OVERSAMPLING = 4;

    /** Uneven epochs show periods far below their spacing. Few stars that a sparse series can follow are quicker. */
    private static final double HOUR = 1 / 24.0;

    /** About the shortest orbit of a planet or a detached binary of main-sequence stars. */
    private static final double SHORTEST_ORBIT = 0.2;

    /** One outburst looks like one cycle, so a period must be seen to begin again. */
    private static final double LEAST_CYCLES = 1.5;

    /** The default grid stops here, at some 5 ms for a star: periods of 80 minutes over ten years. */
    private static final int MOST_BY_DEFAULT = 1 << 18;

    /** The window of so many frequencies takes 50 MB. */
    private static final int MOST = 1 << 22;

    static PeriodRange of(Epochs epochs, Options settings) {
        double span = epochs.span();
        Optional<Double> least = settings.find(PeriodKeys.SHORTEST);
        Optional<Double> most = settings.find(PeriodKeys.LONGEST);
        if (least.isPresent() && most.isPresent() && least.get() >= most.get()) {
            throw new ConfigurationException(
                    "periods.shortest (" + least.get() + ") must be less than periods.longest (" + most.get() + ")");
        }
        double finest = OVERSAMPLING * span / MOST;
        if (least.isPresent() && least.get() < finest) {
            throw new ConfigurationException(String.format(
                    Locale.ROOT,
                    "periods.shortest (%s) needs too many trial periods over %.1f days: give %.2g or more",
                    least.get(),
                    span,
                    finest * 1.05));
        }
        double shortest = least.orElseGet(() -> Math.max(
                OVERSAMPLING * span / MOST_BY_DEFAULT,
                Math.min(resolved(epochs), most.orElse(Double.POSITIVE_INFINITY) / 2)));
        return new PeriodRange(
                shortest,
                most.orElse(span / LEAST_CYCLES),
                least.orElse(Math.max(shortest, Math.min(SHORTEST_ORBIT, span / 10))),
                Math.min(span, most.orElse(span)));
    }

    /** Times on a lattice cannot tell a period below two of its steps from one above. */
    private static double resolved(Epochs epochs) {
        double cadence = Epochs.cadence(epochs.time);
        for (int parts = 1; cadence / parts > HOUR / 2 && parts <= 4; parts++) {
            double cos = 0;
            double sin = 0;
            for (double time : epochs.time) {
                cos += Math.cos(2 * Math.PI * time * parts / cadence);
                sin += Math.sin(2 * Math.PI * time * parts / cadence);
            }
            if (Math.hypot(cos, sin) > 0.999 * epochs.count()) {
                return 2 * cadence / parts;
            }
        }
        return Math.min(HOUR, 2 * cadence);
    }
}
