package dia.testkit.sky;

import java.util.ArrayList;
import java.util.List;

/** A point spread function. Its FWHM is in pixels, before the light is gathered into them. Immutable. */
public final class Psf {
    private static final double FWHM_PER_SIGMA = Math.sqrt(8 * Math.log(2));

    private final List<Blob> profile;
    private final double elongation;
    private final double angle;
    private final Surface width;

    private Psf(List<Blob> profile, double elongation, double angle, Surface width) {
        this.profile = profile;
        this.elongation = elongation;
        this.angle = angle;
        this.width = width;
    }

    public static Psf gaussian(double fwhm) {
        double variance = Math.pow(Require.above("the FWHM", fwhm, 0) / FWHM_PER_SIGMA, 2);
        return new Psf(List.of(new Blob(1, variance, 0, variance)), 1, 0, Surface.constant(1));
    }

    /** Moffat's profile, (1 + r²/α²)^−β. Real seeing has a β of 2.5 to 4.5, and so wider wings than a Gaussian. */
    public static Psf moffat(double fwhm, double beta) {
        Require.above("the FWHM", fwhm, 0);
        double core = fwhm * fwhm / (4 * (Math.pow(2, 1 / Require.above("beta", beta, 1.4)) - 1));
        return new Psf(Blob.gammaMixture(beta - 1, t -> core / (2 * t)), 1, 0, Surface.constant(1));
    }

    /** This PSF, some times longer in a direction, in degrees from +x towards +y. The FWHM holds across it. */
    public Psf elongated(double factor, double angle) {
        return new Psf(profile, Require.above("the elongation", factor, 0), angle, width);
    }

    /** This PSF with its width multiplied by a factor that varies across the frame. */
    public Psf varying(Surface factor) {
        return new Psf(profile, elongation, angle, factor);
    }

    List<Blob> blobs(double eta, double xi) {
        double factor = width.at(eta, xi);
        List<Blob> blobs = new ArrayList<>();
        for (Blob blob : profile) {
            blobs.add(blob.stretched(factor * elongation, factor, angle));
        }
        return blobs;
    }
}
