package dia.pipeline.flux;

import dia.api.MaskBit;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;

/** Adds up the pixels in a circle, and divides by the share of the PSF that it holds. Neighbours are not taken off. Immutable. */
public final class AperturePhotometry implements PhotometryStage {
    /** Near the best for a bright star; a faint one's is 0.7 (Howell 1989, PASP 101, 616). */
    private static final double RADIUS_IN_FWHM = 1.5;

    private static final Option<Double> RADIUS = Option.number(
                    "radius", "Of the circle. By default, 1.5 FWHM of each image.", 0.5, 100)
            .withUnit("pixels");

    private final Optional<Double> radius;

    private AperturePhotometry(Optional<Double> radius) {
        this.radius = radius;
    }

    @Override
    public List<Measurement> measure(
            CalibratedDifference difference, List<PixelPosition> positions, Execution execution) {
        return execution.map(
                positions.size(), k -> difference.weigh(positions.get(k), circle(positions.get(k), difference.fwhm())));
    }

    @Override
    public List<Flux> measureReference(
            CalibratedReference reference, List<PixelPosition> positions, Execution execution) {
        return execution.map(positions.size(), k -> sum(reference, positions.get(k)));
    }

    /** A pixel on the rim counts in part. */
    private Kernel circle(PixelPosition at, double fwhm) {
        double rim = radius.orElse(RADIUS_IN_FWHM * fwhm) + 0.5;
        double dx = at.x() - Math.round(at.x());
        double dy = at.y() - Math.round(at.y());
        return Kernel.of((int) (rim + 0.5), (r, s) -> Math.max(0, Math.min(1, rim - Math.hypot(r - dx, s - dy))));
    }

    private Flux sum(CalibratedReference reference, PixelPosition at) {
        Flux fitted = reference.fitPsf(at);
        if (Double.isNaN(fitted.value())) {
            return Flux.NONE;
        }
        Inspection frame = reference.inspection();
        Kernel circle = circle(at, frame.psf().fwhm());
        Kernel psf = reference.psfAt(at);
        double sky = frame.sky().at(at.x(), at.y());
        double sum = 0;
        double variance = 0;
        double share = 0;
        for (int s = -circle.radius(); s <= circle.radius(); s++) {
            for (int r = -circle.radius(); r <= circle.radius(); r++) {
                int x = (int) Math.round(at.x()) + r;
                int y = (int) Math.round(at.y()) + s;
                if (frame.grid().contains(x, y) && (frame.mask().get(x, y) & MaskBit.UNUSABLE) == 0) {
                    double weight = circle.get(r, s);
                    sum += weight * (frame.repaired().get(x, y) - sky);
                    variance += weight * weight * frame.variance().get(x, y);
                    share += weight * psf.get(r, s);
                }
            }
        }
        // The same circle on the difference holds the same noise, so all of it is in common.
        return share > 0 ? new Flux(sum / share, Math.sqrt(variance) / share) : Flux.NONE;
    }

    /** Offers this as the stage {@code "aperture"}. */
    public static final class Provider implements StageProvider<PhotometryStage> {
        public Provider() {}

        @Override
        public PartKind<PhotometryStage> kind() {
            return PhotometryStage.KIND;
        }

        @Override
        public String name() {
            return "aperture";
        }

        @Override
        public String description() {
            return "Adds up a circle, and corrects that to a total flux with the PSF.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(RADIUS);
        }

        @Override
        public PhotometryStage create(Options options, Resources resources) {
            return new AperturePhotometry(options.find(RADIUS));
        }
    }
}
