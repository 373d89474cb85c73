package example.observatory;

import dia.api.Image;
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
        Image pixels = difference.frame().pixels();
        Kernel psf = difference.psfAt(at);
        double sum = 0;
        double variance = 0;
        double share = 0;
        for (int s = -psf.radius(); s <= psf.radius(); s++) {
            for (int r = -psf.radius(); r <= psf.radius(); r++) {
                int x = (int) Math.round(at.x()) + r;
                int y = (int) Math.round(at.y()) + s;
                if (Math.hypot(x - at.x(), y - at.y()) <= radius * difference.fwhm()
                        && pixels.grid().contains(x, y)
                        && Double.isFinite(pixels.get(x, y))) {
                    sum += pixels.get(x, y) - difference.skyAt(at);
                    variance += difference.frame().variance().orElseThrow().get(x, y);
                    share += psf.get(r, s);
                }
            }
        }
        // dia's own fit knows the flags here, and how the error divides between the frames.
        Measurement fit = difference.fitPsf(at);
        if (share == 0 || Double.isNaN(fit.flux())) {
            return Measurement.none(fit.flags());
        }
        double noisier = Math.max(1, Math.sqrt(variance) / share / fit.noise());
        return new Measurement(
                sum / share,
                noisier * fit.targetError(),
                noisier * fit.referenceError(),
                fit.modelError(),
                noisier * fit.noise(),
                fit.scale(),
                fit.flags());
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
