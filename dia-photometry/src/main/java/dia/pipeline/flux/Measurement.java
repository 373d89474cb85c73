package dia.pipeline.flux;

/**
 * A point source's signed flux on a difference, in the target's units. The errors are independent of each other, and
 * each is a standard deviation that allows for correlated noise. All are NaN with {@link Flag#NO_DATA}.
 *
 * @param targetError from the target's pixels, with the photons of the change itself
 * @param referenceError from the reference's pixels, which is much the same in every frame of a series
 * @param modelError from the error of the scale, what the subtraction leaves of constant stars, and the residuals here
 * @param noise from the pixels of both frames, had nothing changed
 * @param scale target flux per reference flux at the source
 */
public record Measurement(
        double flux,
        double targetError,
        double referenceError,
        double modelError,
        double noise,
        double scale,
        Flags flags) {
    /** No flux, with {@link Flag#NO_DATA} and these flags. */
    public static Measurement none(Flags flags) {
        double nan = Double.NaN;
        return new Measurement(nan, nan, nan, nan, nan, nan, flags.with(Flag.NO_DATA, true));
    }

    /** The error from epoch to epoch. */
    public double epochError() {
        return Math.hypot(targetError, modelError);
    }

    /** The whole error. */
    public double error() {
        return Math.hypot(epochError(), referenceError);
    }

    /** The size of the flux over the noise. */
    public double signalToNoise() {
        return Math.abs(flux) / noise;
    }

    /** The size of the flux over the scatter that a constant source of this brightness has. */
    public double significance() {
        return Math.abs(flux) / Math.hypot(noise, modelError);
    }

    /** The fluxes and errors divided by the scale. */
    public Measurement inReferenceUnits() {
        return new Measurement(
                flux / scale, targetError / scale, referenceError / scale, modelError / scale, noise / scale, 1, flags);
    }
}
