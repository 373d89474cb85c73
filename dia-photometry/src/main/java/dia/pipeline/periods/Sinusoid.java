package dia.pipeline.periods;

/**
 * The highest peak of a Lomb-Scargle periodogram.
 *
 * @param period in days
 * @param alias another period that fits about as well; NaN if there is none
 * @param maximum a time of greatest flux near the middle of the series
 * @param amplitude half the range, in the fluxes' unit
 * @param power the share of the variance that it explains
 * @param falseAlarm the chance that noise gives as good a signal to any of the stars searched
 */
public record Sinusoid(
        double period, double alias, double maximum, double amplitude, double power, double falseAlarm) {}
