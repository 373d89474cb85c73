package dia.core.wiring;

import dia.api.ConfigurationException;
import dia.api.basis.BasisFunction;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.FitSettings;
import dia.core.model.Degrees;
import java.util.List;

/** The keys {@code degrees} and {@code fit}, which every {@link Vocabulary} has. */
public final class FitKeys {
    private static final int MAX_FUNCTIONS = (2 * BasisFunction.MAX_RADIUS + 1) * (2 * BasisFunction.MAX_RADIUS + 1);

    public static final Option<Integer> SCALE =
            degree("scale", "Degree of the photometric scale.").withDefault(1);
    public static final Option<Integer> SHAPE = degree(
                    "shape", "Degree of the kernel's shape. It should be at least the scale's.")
            .withDefault(2);
    public static final Option<Integer> BACKGROUND =
            degree("background", "Degree of the differential background.").withDefault(1);

    private static final Option<Integer> FIRST = Option.integer(
                    "first",
                    "A basis function, counted from 1. Function 1 always has the scale's degree.",
                    2,
                    MAX_FUNCTIONS)
            .required();
    private static final Option<Integer> LAST =
            Option.integer("last", "The last function of a run that begins with the first.", 2, MAX_FUNCTIONS);
    private static final Option<Integer> OWN_DEGREE =
            degree("degree", "Their degree.").required();
    public static final Option<List<Options>> FUNCTIONS = Option.list(
            "functions",
            "Basis functions that have a degree of their own, in place of the shape's.",
            ValueType.group(FIRST, LAST, OWN_DEGREE));

    public static final Option<Options> DEGREES = Option.group(
            "degrees",
            "Degrees of the polynomials across the frame. The auto preset makes no spline of what has a degree here.",
            SCALE,
            SHAPE,
            BACKGROUND,
            FUNCTIONS);

    public static final Option<Integer> ITERATIONS = Option.integer(
                    "iterations", "Passes of the fit, the first included. A single pass biases the background.", 1, 100)
            .withDefault(3);
    public static final Option<Double> CLIP = Option.positive(
                    "clip", "From the second pass on, pixels this far from the model are left out.")
            .withUnit("sigma")
            .withDefault(4.0)
            .switchable();
    public static final Option<Double> SMOOTHNESS = Option.number(
                    "smoothness", "Strength of the penalty on a rough kernel; 0 for none.", 0, Double.POSITIVE_INFINITY)
            .withDefault(0.0);

    public static final Option<Boolean> ERRORS_IN_VARIABLES = Option.flag(
            "errorsInVariables",
            "Whether the fit allows for the convolved frame's noise, which otherwise biases the scale. The auto preset does.");

    public static final Option<Options> FIT =
            Option.group("fit", "How the fit iterates.", ITERATIONS, CLIP, SMOOTHNESS, ERRORS_IN_VARIABLES);

    private FitKeys() {}

    private static Option<Integer> degree(String name, String description) {
        return Option.integer(name, description, 0, BasisFunction.MAX_DEGREE);
    }

    /** The three degrees that a configuration gives, or their defaults. */
    public static Degrees degrees(Configuration configuration) {
        Options degrees = configuration.section(DEGREES);
        return new Degrees(degrees.get(SCALE), degrees.get(SHAPE), degrees.get(BACKGROUND));
    }

    /**
     * The degrees and the iteration that a configuration gives, or their defaults.
     *
     * @param functions how many functions the basis has
     */
    public static FitSettings settings(Configuration configuration, int functions) {
        Options fit = configuration.section(FIT);
        FitSettings settings = FitSettings.defaults()
                .withDegrees(degrees(configuration))
                .withIterations(fit.get(ITERATIONS))
                .withSmoothness(fit.get(SMOOTHNESS))
                .withErrorsInVariables(fit.find(ERRORS_IN_VARIABLES).orElse(false));
        settings = fit.find(CLIP).isPresent() ? settings.withClip(fit.get(CLIP)) : settings.withoutClipping();
        for (Options run : configuration.section(DEGREES).find(FUNCTIONS).orElse(List.of())) {
            int first = run.get(FIRST);
            int last = run.find(LAST).orElse(first);
            if (last < first || last > functions) {
                throw new ConfigurationException("degrees.functions: " + first + " to " + last
                        + " is not a run of the basis's functions, which are numbered 1 to " + functions);
            }
            for (int function = first; function <= last; function++) {
                settings = settings.withFunctionDegree(function - 1, run.get(OWN_DEGREE));
            }
        }
        return settings;
    }
}
