package dia.pipeline.photometry;

import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Frame;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.pipeline.flux.CalibratedDifference;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;

/** Measures point sources on one difference. Positions are in its pixels. Immutable, and safe to share between threads. */
public final class DifferencePhotometry implements CalibratedDifference {
    private static final int CENTRING_STEPS = 4;

    private final Frame difference;
    private final DifferenceResponse response;
    private final ReferenceField reference;

    /** @param difference with its variance and mask */
    public DifferencePhotometry(Frame difference, DifferenceResponse response, ReferenceField reference) {
        this.difference = difference;
        this.response = response;
        this.reference = reference;
    }

    public DifferenceResponse response() {
        return response;
    }

    @Override
    public Frame frame() {
        return difference;
    }

    @Override
    public double fwhm() {
        return response.fwhm();
    }

    @Override
    public double skyAt(PixelPosition at) {
        return response.sky.at(at.x(), at.y());
    }

    @Override
    public double scaleAt(PixelPosition at) {
        return response.map.at(at.x(), at.y()).scale();
    }

    @Override
    public Kernel psfAt(PixelPosition at) {
        return response.map.at(at.x(), at.y()).psf().around(at, response.map.radius());
    }

    ReferenceField reference() {
        return reference;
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
    @Override
    public Measurement fitPsf(PixelPosition at) {
        return contains(at) ? sourceAt(at).measure() : Measurement.none(Flags.NONE);
    }

    SourceFit sourceAt(PixelPosition at) {
        return new SourceFit(this, at, response.errors.smear());
    }

    @Override
    public List<Measurement> fitTogether(List<PixelPosition> positions, Execution execution) {
        return StageResults.ofThose(
                this::contains, positions, inside -> Blends.fit(this, inside, execution), Measurement.none(Flags.NONE));
    }

    @Override
    public Measurement weigh(PixelPosition at, Kernel weights) {
        return contains(at)
                ? new SourceFit(this, at, response.errors.smear(), Math.max(weights.radius(), response.map.radius()))
                        .measure(weights)
                : Measurement.none(Flags.NONE);
    }

    /** Draws a PSF in a box that is wider than its table, beyond which the kernel hardly changes the reference's. */
    double[] withWings(Profile psf, Box box, PixelPosition at) {
        double[] pixels = psf.draw(box, at.x(), at.y());
        PixelPosition there = response.transform.toReference(at.x(), at.y());
        Profile wings = reference.psfAt(there.x(), there.y());
        double zoom = response.transform.jacobian().scale();
        for (int i = 0; i < pixels.length; i++) {
            int row = i / box.side();
            double dx = box.left() + i % box.side() - at.x();
            double dy = box.top() + row - at.y();
            pixels[i] = Math.hypot(dx, dy) > psf.radius() ? zoom * zoom * wings.at(zoom * dx, zoom * dy) : pixels[i];
        }
        return pixels;
    }

    /** The reference's other stars that are brighter than a flux, and whose cores reach within a radius of a position. */
    List<Star> neighbours(PixelPosition at, double radius, double least) {
        double zoom = response.transform.jacobian().scale();
        return reference.neighbours(response.transform.toReference(at.x(), at.y()), zoom * (radius + fwhm()), least);
    }

    /** The flux of the star that would look as bright here as all that the reference shows, in the reference's units. */
    double referenceLight(double x, double y) {
        return reference.light(response.transform.toReference(x, y), fwhmOnReference());
    }

    /** As {@link #referenceLight}, with the same of a point and twice as much of an even surface. */
    double widerLight(double x, double y) {
        return reference.widerLight(response.transform.toReference(x, y), fwhmOnReference());
    }

    private double fwhmOnReference() {
        return response.fwhm() * response.transform.jacobian().scale();
    }

    boolean contains(PixelPosition at) {
        return Math.abs(image().grid().eta(at.x())) < 0.5
                && Math.abs(image().grid().xi(at.y())) < 0.5;
    }

    /** Has a stage measure those positions that lie on the difference. The others have no flux. */
    public List<Measurement> measure(PhotometryStage stage, List<PixelPosition> positions, Execution execution) {
        return StageResults.ofThose(
                this::contains,
                positions,
                inside -> stage.measure(this, inside, execution),
                Measurement.none(Flags.NONE));
    }

    /** As {@link #measure}, at positions on the reference. */
    public List<Measurement> measureFromReference(
            PhotometryStage stage, List<PixelPosition> positions, Execution execution) {
        PixelPosition nowhere = new PixelPosition(Double.NaN, Double.NaN);
        return measure(
                stage,
                positions.stream()
                        .map(at -> reference.contains(at) ? response.transform.toTarget(at.x(), at.y()) : nowhere)
                        .toList(),
                execution);
    }

    /** The position at which the PSF fits best; the start itself if that lies over half a FWHM away. */
    public PixelPosition centre(PixelPosition start) {
        Profile psf = response.map.at(start.x(), start.y()).psf();
        Box box = Box.around(start.x(), start.y(), Math.min(response.map.radius(), 1 + (int) (1.25 * response.fwhm())));
        double[] pixels = box.read(image());
        double[] variances = box.read(variance());
        double sky = response.sky.at(start.x(), start.y());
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
            if (!(Math.hypot(x - start.x(), y - start.y()) < Math.max(1, response.fwhm() / 2))) {
                return start;
            }
        }
        return new PixelPosition(x, y);
    }
}
