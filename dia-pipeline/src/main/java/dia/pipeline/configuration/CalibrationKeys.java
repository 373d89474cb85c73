package dia.pipeline.configuration;

import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.wiring.Configuration;
import dia.pipeline.calibration.CalibrationStage;
import dia.pipeline.calibration.CcdReduction;
import java.util.List;

/** The configuration's {@code calibration} section. */
public final class CalibrationKeys {
    public static final Option<List<ImageLocation>> BIAS = frames("bias", "Bias frames");
    public static final Option<List<ImageLocation>> DARKS = frames("darks", "Dark frames, those for the flats too");
    public static final Option<List<ImageLocation>> FLATS = frames("flats", "Flat frames");
    public static final Option<Options> GROUP = Option.group(
            "calibration",
            CalibrationStage.KIND.description(),
            BIAS,
            DARKS,
            FLATS,
            CcdReduction.OVERSCAN,
            CcdReduction.TRIM);

    private CalibrationKeys() {}

    private static Option<List<ImageLocation>> frames(String name, String what) {
        return Option.list(
                name,
                what + ", whatever their headers say: files, folders or patterns, raw or masters.",
                ValueType.image());
    }

    /** The frames that these keys name are a job's inputs, as its lights are, and no settings. */
    static Configuration withoutFrames(Configuration configuration) {
        Options section = configuration.section(GROUP);
        Options rest = section.without(BIAS).without(DARKS).without(FLATS);
        if (rest.equals(section)) {
            return configuration;
        }
        return rest.equals(Options.none()) && !configuration.hasType(CalibrationStage.KIND)
                ? configuration.without(GROUP)
                : configuration.with(GROUP, rest);
    }
}
