package example.observatory;

import dia.api.Mask;
import dia.api.io.Frame;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.core.run.Execution;
import dia.core.wiring.PartKind;
import dia.core.wiring.StageProvider;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.inspect.Inspector;
import java.util.List;

/** For a camera whose corners get no light: masks all beyond a circle, and leaves the rest to dia's own inspection. */
public final class IlluminatedCircle implements InspectionStage {
    private static final Option<Double> RADIUS = Option.number(
                    "radius", "Of the lit circle, as a share of the distance to a corner.", 0.1, 1)
            .withDefault(0.9);

    private final double radius;

    IlluminatedCircle(double radius) {
        this.radius = radius;
    }

    @Override
    public Inspection inspect(Frame frame, InspectionSettings settings, Execution execution) {
        double middleX = (frame.pixels().width() - 1) / 2.0;
        double middleY = (frame.pixels().height() - 1) / 2.0;
        double limit = radius * Math.hypot(middleX, middleY);
        Mask dark =
                Mask.whereNonZero(frame.pixels().with((x, y) -> Math.hypot(x - middleX, y - middleY) > limit ? 1 : 0));
        return Inspector.inspect(frame.withMask(frame.mask().map(dark::or).orElse(dark)), settings, execution);
    }

    /** Offers this as the stage {@code "illuminated-circle"}. */
    public static final class Provider implements StageProvider<InspectionStage> {
        public Provider() {}

        @Override
        public PartKind<InspectionStage> kind() {
            return InspectionStage.KIND;
        }

        @Override
        public String name() {
            return "illuminated-circle";
        }

        @Override
        public String description() {
            return "Masks the corners that get no light.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(RADIUS);
        }

        @Override
        public InspectionStage create(Options options, Resources resources) {
            return new IlluminatedCircle(options.get(RADIUS));
        }
    }
}
