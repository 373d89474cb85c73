package dia.pipeline.flux;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A point source's signed flux on a difference, in the target's units. The errors are independent of each other, and
 * each is a standard deviation that allows for correlated noise. All are NaN with {@link Flag#NO_DATA}. Immutable.
 */
public final class Measurement {
    private final double flux;
    private final double targetError;
    private final double referenceError;
    private final double modelError;
    private final double noise;
    private final double scale;
    private final Flags flags;
    private final double scaleError;

    /** The share of the flux by which a division by the scale has made it unsure. */
    private final double unitError;

    /** One whose scale has no error. The accessors say what each figure is. */
    public Measurement(
            double flux,
            double targetError,
            double referenceError,
            double modelError,
            double noise,
            double scale,
            Flags flags) {
        this.flux = flux;
        this.targetError = targetError;
        this.referenceError = referenceError;
        this.modelError = modelError;
        this.noise = noise;
        this.scale = scale;
        this.flags = flags;
        scaleError = 0;
        unitError = 0;
    }

    private Measurement(Measurement other, double unit, Flags flags, double scaleError, double unitError) {
        flux = other.flux / unit;
        targetError = other.targetError / unit;
        referenceError = other.referenceError / unit;
        modelError = other.modelError / unit;
        noise = other.noise / unit;
        scale = other.scale / unit;
        this.flags = flags;
        this.scaleError = scaleError;
        this.unitError = unitError;
    }

    /** No flux, with {@link Flag#NO_DATA} and these flags. */
    public static Measurement none(Flags flags) {
        double nan = Double.NaN;
        return new Measurement(nan, nan, nan, nan, nan, nan, flags.with(Flag.NO_DATA, true));
    }

    /** With these flags in place of its own. */
    public Measurement withFlags(Flags others) {
        return new Measurement(this, 1, others, scaleError, unitError);
    }

    public Measurement withScaleError(double share) {
        return new Measurement(this, 1, flags, share, unitError);
    }

    public double flux() {
        return flux;
    }

    /** From the target's pixels, with the photons of the change itself. */
    public double targetError() {
        return targetError;
    }

    /** From the reference's pixels, which is much the same in every frame of a series. */
    public double referenceError() {
        return referenceError;
    }

    /** What the subtraction leaves of the constant light here. It does not grow with the change. */
    public double modelError() {
        return modelError;
    }

    /** From the pixels of both frames, had nothing changed. */
    public double noise() {
        return noise;
    }

    /** Target flux per reference flux at the source. */
    public double scale() {
        return scale;
    }

    /** The error of the scale, as a share of it. It reaches the flux's error only {@link #inReferenceUnits}. */
    public double scaleError() {
        return scaleError;
    }

    public Flags flags() {
        return flags;
    }

    /** The error from epoch to epoch. */
    public double epochError() {
        return Math.hypot(Math.hypot(targetError, modelError), unitError * flux);
    }

    /** The whole error. */
    public double error() {
        return Math.hypot(epochError(), referenceError);
    }

    /** The size of the flux over the noise. */
    public double signalToNoise() {
        return Math.abs(flux) / noise;
    }

    /** The size of the flux over the scatter that it would have if nothing had changed. */
    public double significance() {
        return Math.abs(flux) / Math.hypot(noise, modelError);
    }

    /** The fluxes and errors divided by the scale. */
    public Measurement inReferenceUnits() {
        return new Measurement(this, scale, flags, 0, Math.hypot(scaleError, unitError));
    }

    private List<Double> figures() {
        return List.of(flux, targetError, referenceError, modelError, noise, scale, scaleError, unitError);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measurement that && figures().equals(that.figures()) && flags.equals(that.flags);
    }

    @Override
    public int hashCode() {
        return Objects.hash(figures(), flags);
    }

    @Override
    public String toString() {
        return (flux + " +- " + error() + " " + flags).strip();
    }
}
