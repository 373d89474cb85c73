package dia.pipeline.configuration;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.output.TableStage;
import dia.pipeline.plan.DesignStage;
import java.util.List;

/** The sections of the stages that have no keys but these. */
public final class StageKeys {
    /** A key that a run fills in from the frames. Later releases may add more. */
    public enum Measured {
        GAIN,
        READ_NOISE,
        SATURATION,
        REFERENCE_SATURATION
    }

    public static final Option<List<Measured>> MEASURED = Option.list(
            "measured",
            "The keys whose values were measured, which a recorded configuration lists. They are measured again and held against those values, so that it repeats its run to the last bit.",
            ValueType.choice(Measured.class));

    public static final Option<Options> INSPECT = Option.group("inspect", InspectionStage.KIND.description(), MEASURED);

    public static final Option<List<List<Integer>>> AVOID = Option.list(
            "avoid",
            "Places that are left out of whatever the selector chooses, each as [x, y] on the target, from 1. The auto preset lists the sources that changed; [] leaves out none.",
            ValueType.list(ValueType.integer(-1_000_000, 1_000_000)));

    public static final Option<List<List<Double>>> WEIGHTS = Option.list(
            "weights",
            "Places that count for less in the fit, each as [x, y, weight], with a weight from 0 to 1. The auto preset lists the sources that fit badly or would outweigh the rest.",
            ValueType.list(ValueType.number(-1e6, 1e6)));

    public static final Option<Integer> AVOID_RADIUS = Option.integer(
                    "avoidRadius", "Radius of the disc around each of those places; by default, 15.", 1, 10_000)
            .withUnit("pixels");

    public static final Option<Options> DESIGN =
            Option.group("design", DesignStage.KIND.description(), AVOID, WEIGHTS, AVOID_RADIUS);

    public static final Option<Options> TABLES = Option.group("tables", TableStage.KIND.description());

    private StageKeys() {}
}
