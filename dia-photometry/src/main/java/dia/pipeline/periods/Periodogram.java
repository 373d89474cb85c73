package dia.pipeline.periods;

/**
 * Lomb-Scargle power for a plot: the highest point in each of equal steps of the period's logarithm.
 *
 * @param periods in days, rising
 * @param power the share of the variance that a sinusoid explains
 */
public record Periodogram(double[] periods, double[] power) {}
