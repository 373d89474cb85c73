package dia.pipeline.magnitudes;

/**
 * Turns fluxes into magnitudes. Where a flux is too weak to have one, it is NaN.
 *
 * @param zeroPoint the magnitude of a flux of one
 */
public record MagnitudeScale(double zeroPoint) {
    private static final double PER_E_FOLD = 2.5 / Math.log(10);
    /** The usual limit of surveys, in errors. */
    private static final double DETECTION = 5;

    /** Of a source that is known to be there: NaN unless the flux is above its error. */
    public double magnitude(double flux, double error) {
        return flux > error ? of(flux) : Double.NaN;
    }

    public double magnitudeError(double flux, double error) {
        return flux > error ? PER_E_FOLD * error / flux : Double.NaN;
    }

    /** Of light that may not be there: NaN unless it is brighter than the {@link #limit}. */
    public double detected(double flux, double error) {
        return flux >= DETECTION * error ? of(flux) : Double.NaN;
    }

    public double detectedError(double flux, double error) {
        return flux >= DETECTION * error ? PER_E_FOLD * error / flux : Double.NaN;
    }

    /** Of five times an error. */
    public double limit(double error) {
        return of(DETECTION * error);
    }

    private double of(double flux) {
        return zeroPoint - PER_E_FOLD * Math.log(flux);
    }
}
