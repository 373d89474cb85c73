package example.observatory;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.flux.CalibratedDifference;
import dia.pipeline.flux.Measurement;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;

/** Adds up the pixels in a circle, and divides by the share of the PSF that it holds. */
public final class TopHat implements PhotometryStage {
    private static final Option<Double> RADIUS =
            Option.number("radius", "Of the circle.", 0.5, 1.7).withUnit("FWHM").withDefault(1.0);

    private final double radius;

    TopHat(double radius) {
        this.radius = radius;
    }

    @Override
    public List<Measurement> measure(
            CalibratedDifference difference, List<PixelPosition> positions, Execution execution) {
        return execution.map(positions.size(), k -> measure(difference, positions.get(k)));
    }

    private Measurement measure(CalibratedDifference difference, PixelPosition at) {
        double rim = radius * difference.fwhm();
        double dx = at.x() - Math.round(at.x());
        double dy = at.y() - Math.round(at.y());
        return difference.weigh(at, Kernel.of((int) rim + 1, (r, s) -> Math.hypot(r - dx, s - dy) <= rim ? 1 : 0));
    }

    /** Offers this as the stage {@code "top-hat"}. */
    public static final class Provider implements StageProvider<PhotometryStage> {
        public Provider() {}

        @Override
        public PartKind<PhotometryStage> kind() {
            return PhotometryStage.KIND;
        }

        @Override
        public String name() {
            return "top-hat";
        }

        @Override
        public String description() {
            return "The sum in a circle, corrected by the PSF.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(RADIUS);
        }

        @Override
        public PhotometryStage create(Options options, Resources resources) {
            return new TopHat(options.get(RADIUS));
        }
    }
}
