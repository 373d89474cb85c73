package dia.pipeline.inspect;

import java.util.Optional;

/** The width and shape of a frame's typical star. Immutable. */
public final class Psf {
    private final SecondMoments moments;
    private final double wings;
    private final double scatter;
    private final int stars;
    private final Optional<PsfImage> image;

    /** @param wings the excess of the weighted radial kurtosis over a Gaussian's 2 */
    Psf(SecondMoments moments, double wings, double scatter, int stars) {
        this(moments, wings, scatter, stars, Optional.empty());
    }

    private Psf(SecondMoments moments, double wings, double scatter, int stars, Optional<PsfImage> image) {
        this.image = image;
        this.moments = moments;
        this.wings = Math.max(-0.1, Math.min(0.2, wings));
        this.scatter = scatter;
        this.stars = stars;
    }

    /** A Gaussian with these moments, as measured on so many stars. */
    public static Psf of(SecondMoments moments, int stars) {
        return new Psf(moments, 0, 0, stars);
    }

    Psf with(PsfImage given) {
        return new Psf(moments, wings, scatter, stars, Optional.of(given));
    }

    /** The PSF that photometry uses, if it is not to be measured from the stars. */
    public Optional<PsfImage> image() {
        return image;
    }

    /** The full width at half maximum in pixels: the geometric mean of that along the two axes. */
    public double fwhm() {
        return fwhmOf(moments.sigma());
    }

    public double majorFwhm() {
        return fwhmOf(Math.sqrt(moments.major()));
    }

    public double minorFwhm() {
        return fwhmOf(Math.sqrt(moments.minor()));
    }

    /** The coefficients here and in {@link #totalPerGaussianFlux} fit Moffat profiles of index 2 and above. */
    double fwhmOf(double sigma) {
        return SecondMoments.FWHM_PER_SIGMA * sigma * (1 - 0.76 * wings);
    }

    double totalPerGaussianFlux() {
        return 1 + 0.6 * wings + 40 * wings * wings * wings;
    }

    /** The major axis over the minor axis. */
    public double elongation() {
        return moments.elongation();
    }

    /** The moments of the Gaussian that fits a star best. A star's wings make it a little wider than {@link #fwhm}. */
    public SecondMoments moments() {
        return moments;
    }

    /** The relative scatter of the bright stars' widths, which grows as the seeing varies across the frame. */
    public double widthScatter() {
        return scatter;
    }

    /** How many stars were measured. With none, the width is a guess. */
    public int stars() {
        return stars;
    }
}
