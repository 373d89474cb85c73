package dia.pipeline.periods;

/**
 * A box-shaped dip.
 *
 * @param period in days, or NaN for a dip that is seen once
 * @param alias another period that fits about as well; NaN if there is none
 * @param epoch the middle of a dip that was observed
 * @param depth in the fluxes' unit
 * @param level the flux outside the dips
 * @param duration in days
 * @param falseAlarm the chance that noise gives as good a signal to any of the stars searched
 */
public record Transit(
        double period, double alias, double epoch, double depth, double level, double duration, double falseAlarm) {}
