package dia.testkit.sky;

import java.util.ArrayList;
import java.util.List;

/** A point spread function. Its FWHM is in pixels, before the light is gathered into them. Immutable. */
public final class Psf {
    private static final double FWHM_PER_SIGMA = Math.sqrt(8 * Math.log(2));

    /** A tail is drawn in pieces of at most this many pixels, which overlap. */
    private static final double TAIL_STEP = 3;

    private final List<Blob> profile;
    private final double elongation;
    private final double angle;
    private final Surface width;

    private final List<Part> parts;

    /** A copy of the profile, blurred by a blob that has its share of the light, and moved. */
    record Part(Blob blur, double dx, double dy) {
        static final Part WHOLE = new Part(Blob.POINT, 0, 0);
    }

    private Psf(List<Blob> profile, double elongation, double angle, Surface width, List<Part> parts) {
        this.parts = List.copyOf(parts);
        this.profile = profile;
        this.elongation = elongation;
        this.angle = angle;
        this.width = width;
    }

    public static Psf gaussian(double fwhm) {
        double variance = Math.pow(Require.above("the FWHM", fwhm, 0) / FWHM_PER_SIGMA, 2);
        return new Psf(List.of(new Blob(1, variance, 0, variance)), 1, 0, Surface.constant(1), List.of(Part.WHOLE));
    }

    /** Moffat's profile, (1 + r²/α²)^−β. Real seeing has a β of 2.5 to 4.5, and so wider wings than a Gaussian. */
    public static Psf moffat(double fwhm, double beta) {
        Require.above("the FWHM", fwhm, 0);
        double core = fwhm * fwhm / (4 * (Math.pow(2, 1 / Require.above("beta", beta, 1.4)) - 1));
        return new Psf(
                Blob.gammaMixture(beta - 1, t -> core / (2 * t)), 1, 0, Surface.constant(1), List.of(Part.WHOLE));
    }

    /** This PSF, some times longer in a direction, in degrees from +x towards +y. The FWHM holds across it. */
    public Psf elongated(double factor, double angle) {
        return new Psf(profile, Require.above("the elongation", factor, 0), angle, width, parts);
    }

    /** This PSF with its width multiplied by a factor that varies across the frame. */
    public Psf varying(Surface factor) {
        return new Psf(profile, elongation, angle, factor, parts);
    }

    /** This PSF with a share of its light scattered into a Gaussian halo of this FWHM. */
    public Psf withHalo(double share, double fwhm) {
        double variance = Math.pow(Require.above("the halo's FWHM", fwhm, 0) / FWHM_PER_SIGMA, 2);
        return with(share, List.of(new Part(new Blob(share, variance, 0, variance), 0, 0)));
    }

    /** This PSF with a share of its light spread evenly from the centre to (dx, dy), as a telescope that slips leaves it. */
    public Psf withTail(double share, double dx, double dy) {
        int steps = (int) Math.max(1, Math.ceil(Math.hypot(dx, dy) / TAIL_STEP));
        double spread = 1.0 / (4 * steps * steps);
        Blob piece = new Blob(share / steps, spread * dx * dx, spread * dx * dy, spread * dy * dy);
        List<Part> tail = new ArrayList<>();
        for (int step = 0; step < steps; step++) {
            tail.add(new Part(piece, dx * (step + 0.5) / steps, dy * (step + 0.5) / steps));
        }
        return with(share, tail);
    }

    private Psf with(double share, List<Part> more) {
        double rest = Require.above("the share of the light that stays", 1 - Require.notNegative("a share", share), 0);
        List<Part> all = new ArrayList<>(more);
        for (Part part : parts) {
            all.add(new Part(part.blur.convolved(new Blob(rest, 0, 0, 0)), part.dx, part.dy));
        }
        return new Psf(profile, elongation, angle, width, all);
    }

    List<Part> parts() {
        return parts;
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
