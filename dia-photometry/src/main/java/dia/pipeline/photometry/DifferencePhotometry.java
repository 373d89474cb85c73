package dia.pipeline.photometry;

import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.wcs.PixelPosition;
import java.util.Optional;

/** Measures point sources on one difference. Positions are in its pixels. Immutable, and safe to share between threads. */
public final class DifferencePhotometry {
    private static final int CENTRING_STEPS = 4;

    private final Frame difference;
    private final Calibration calibration;
    private final ReferenceField reference;

    /** @param difference with its variance and mask */
    public DifferencePhotometry(Frame difference, Calibration calibration, ReferenceField reference) {
        this.difference = difference;
        this.calibration = calibration;
        this.reference = reference;
    }

    public Calibration calibration() {
        return calibration;
    }

    Image image() {
        return difference.pixels();
    }

    Image variance() {
        return difference.variance().orElseThrow();
    }

    Mask mask() {
        return difference.mask().orElseThrow();
    }

    /** The flux at a fixed position, which may be anywhere. */
    public Measurement measure(PixelPosition at) {
        if (!(Math.abs(image().grid().eta(at.x())) < 0.5
                && Math.abs(image().grid().xi(at.y())) < 0.5)) {
            return Measurement.none(Flags.NONE);
        }
        PixelPosition there = calibration.transform.toReference(at.x(), at.y());
        return new SourceFit(this, at.x(), at.y()).measure(referenceLight(at.x(), at.y()), reference.defects(there));
    }

    /** The flux of the star that would look as bright here as all that the reference shows, in the reference's units. */
    public double referenceLight(double x, double y) {
        return reference.light(calibration.transform.toReference(x, y), fwhmOnReference());
    }

    /** The part of {@link #referenceLight} that is not smooth. */
    double sharpLight(double x, double y) {
        return reference.sharpLight(calibration.transform.toReference(x, y), fwhmOnReference());
    }

    private double fwhmOnReference() {
        return calibration.fwhm() * calibration.transform.jacobian().scale();
    }

    /** As {@link #measure}, at a position on the reference. */
    public Measurement measureFromReference(PixelPosition onReference) {
        return reference.contains(onReference)
                ? measure(calibration.transform.toTarget(onReference.x(), onReference.y()))
                : Measurement.none(Flags.NONE);
    }

    /**
     * Stricter tests of shape, for a peak that was found and not listed. A flux can be right, and yet its peak be a kernel's
     * ring, whose residuals hold over half the source's power, or a cosmic ray that inspection missed.
     */
    public Flags doubts(PixelPosition at, Measurement measured) {
        return new SourceFit(this, at.x(), at.y()).doubts(measured);
    }

    /** The position at which the PSF fits best; the start itself if that lies over half a FWHM away. */
    public PixelPosition centre(PixelPosition start) {
        Profile psf = calibration.response.at(start.x(), start.y()).psf();
        Box box = Box.around(
                start.x(), start.y(), Math.min(calibration.response.radius(), 1 + (int) (1.25 * calibration.fwhm())));
        double[] pixels = box.read(image());
        double[] variances = box.read(variance());
        double sky = calibration.sky.at(start.x(), start.y());
        double x = start.x();
        double y = start.y();
        double step = 1;
        for (int k = 0; k < CENTRING_STEPS && step > 0.02; k++) {
            double[] drawn = psf.draw(box, x, y);
            double[] alongX = psf.slope(box, x, y, drawn, true);
            double[] alongY = psf.slope(box, x, y, drawn, false);
            LeastSquares equations = new LeastSquares(3);
            for (int i = 0; i < drawn.length; i++) {
                if (Double.isFinite(pixels[i]) && variances[i] > 0) {
                    equations.add(new double[] {drawn[i], alongX[i], alongY[i]}, pixels[i] - sky, 1 / variances[i]);
                }
            }
            Optional<LeastSquares.Fit> fit = equations.solve();
            if (fit.isEmpty()) {
                return start;
            }
            double dx = fit.get().coefficient(1) / fit.get().coefficient(0);
            double dy = fit.get().coefficient(2) / fit.get().coefficient(0);
            x += dx;
            y += dy;
            step = Math.hypot(dx, dy);
            if (!(Math.hypot(x - start.x(), y - start.y()) < Math.max(1, calibration.fwhm() / 2))) {
                return start;
            }
        }
        return new PixelPosition(x, y);
    }
}
