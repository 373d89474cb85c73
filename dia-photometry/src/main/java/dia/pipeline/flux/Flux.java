package dia.pipeline.flux;

/**
 * A point source's flux on a reference; all NaN if there is none.
 *
 * @param leastError that of the best fit to a lone source on a known sky, which is the noise that every unbiased
 *     measurement on these pixels has in common (the Gauss-Markov theorem)
 */
public record Flux(double value, double error, double leastError) {
    public static final Flux NONE = new Flux(Double.NaN, Double.NaN);

    /** From a fit that is as good as any. */
    public Flux(double value, double error) {
        this(value, error, error);
    }

    /** The error of this flux plus a change in the same units. The reference's noise is in both, with opposite signs. */
    public double errorWith(Measurement change) {
        double common = Math.min(Math.min(error, leastError), change.referenceError());
        return Math.sqrt(change.error() * change.error() + error * error - 2 * common * common);
    }
}
