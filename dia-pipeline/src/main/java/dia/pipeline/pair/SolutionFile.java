package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.KernelPixel;
import dia.api.plugin.ValueType;
import dia.api.solver.SymmetricMatrix;
import dia.api.variation.Knots;
import dia.core.Fit;
import dia.core.model.KernelField;
import dia.core.model.Polynomial;
import dia.core.model.Preparation;
import dia.core.model.Solution;
import dia.core.model.SpatialFunction;
import dia.core.model.Spline;
import dia.core.model.SplineKernel;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import dia.core.wiring.Configuration;
import dia.core.wiring.FitKeys;
import dia.core.wiring.PartKind;
import dia.core.wiring.json.FormatVersion;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.JsonWriter;
import dia.core.wiring.json.Place;
import dia.pipeline.background.SkyMaps;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Version;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Writes the JSON file that lies beside a difference image. {@link SavedSolution} reads it. */
final class SolutionFile {
    static final String COVARIANCE = "covariance";
    static final String CONVOLVED = "convolved";
    static final String SKY_MAPS = "skyMaps";
    static final String OTHER = "other";
    static final String COLUMNS = "columns";
    static final String ROWS = "rows";

    /** Keys that say nothing of a run that applied a saved solution. */
    private static final List<String> KEYS_OF_THE_FIT = List.of(
            PartKind.BASIS.key(),
            PartKind.VARIATION.key(),
            PartKind.SELECTOR.key(),
            PartKind.SOLVER.key(),
            FitKeys.DEGREES.name(),
            FitKeys.FIT.name());

    private SolutionFile() {}

    static String text(PairResult result) {
        Solution solution = result.solution();
        Preparation preparation = solution.preparation();
        Json.Members json = Json.object()
                .with(FormatVersion.KEY, solution.isPolynomial() ? FormatVersion.CURRENT : FormatVersion.WITH_SPLINES)
                .with("diaVersion", Version.current())
                .with("reference", result.referenceName())
                .with("target", result.targetName())
                .with("config", configuration(result.configuration()))
                .with("choices", Json.array(result.choices(), Json::of))
                .with("warnings", Json.array(result.warnings(), Json::of));
        if (!solution.isPolynomial()) {
            json = json.with(FormatVersion.SPLINES, Json.array(splines(solution), Json::of));
        }
        if (result.verdict().isPresent()) {
            json = json.with("verdict", result.verdict().get());
        }
        json = json.with("photometricScale", result.photometricScale())
                .with(
                        CONVOLVED,
                        ValueType.nameOf(result.configuration()
                                .values()
                                .find(Keys.CONVOLVE)
                                .orElse(Convolved.REFERENCE)))
                .with("parameters", result.parameters())
                .with(
                        "grid",
                        Json.object()
                                .with("width", solution.grid().width())
                                .with("height", solution.grid().height()))
                .with(
                        "preparation",
                        Json.object()
                                .with("referenceSky", preparation.referenceSky())
                                .with("referenceBlur", preparation.referenceBlur())
                                .with("targetBlur", preparation.targetBlur()))
                .with("scale", function(solution.scaleField()))
                .with("background", function(solution.backgroundField()));
        for (Json.Member section : result.sections().members()) {
            json = json.with(section);
        }
        return JsonWriter.document(
                json.with("footprint", footprint(solution)).with("kernel", kernel(solution.kernelField())));
    }

    private static Json configuration(Configuration configuration) {
        Json.Members json = (Json.Members) JsonReader.parse(configuration.toJson(), Place.NOWHERE);
        if (configuration.values().isGiven(Keys.SOLUTION)) {
            for (String key : KEYS_OF_THE_FIT) {
                json = json.without(key);
            }
        }
        return json;
    }

    private static Json.Members powers(Json.Members into, Term term) {
        return into.with("m", term.m()).with("n", term.n());
    }

    /** The keys that hold an object in place of a list of terms. */
    private static List<String> splines(Solution solution) {
        return Stream.of(
                        solution.kernelField() instanceof SplineKernel ? "kernel" : "",
                        solution.scaleField() instanceof Spline ? "scale" : "",
                        solution.backgroundField() instanceof Spline ? "background" : "")
                .filter(key -> !key.isEmpty())
                .toList();
    }

    private static Json function(SpatialFunction function) {
        if (!(function instanceof Spline spline)) {
            return polynomial((Polynomial) function);
        }
        Json.Members json = Json.object()
                .with("type", "spline")
                .with("across", knots(spline.across()))
                .with("up", knots(spline.up()))
                .with("values", lattice(spline, spline.coefficients()));
        return Arrays.stream(spline.sigmas()).allMatch(sigma -> sigma == 0)
                ? json
                : json.with("sigmas", lattice(spline, spline.sigmas()));
    }

    private static Json knots(Knots knots) {
        return Json.object().with("degree", knots.degree()).with("knots", Json.array(knots.interior()));
    }

    private static Json lattice(Spline spline, double[] values) {
        int width = spline.across().functions();
        double[][] rows = new double[spline.up().functions()][];
        Arrays.setAll(rows, row -> Arrays.copyOfRange(values, row * width, (row + 1) * width));
        return rows(rows);
    }

    private static Json polynomial(Polynomial polynomial) {
        return Json.array(
                polynomial.terms(),
                term -> powers(Json.object(), term)
                        .with("value", polynomial.coefficient(term))
                        .with("sigma", polynomial.sigma(term)));
    }

    private static Json kernel(KernelField field) {
        if (field instanceof SplineKernel splines) {
            return Json.object()
                    .with("type", "spline")
                    .with(
                            "components",
                            Json.array(
                                    splines.components(),
                                    one -> Json.object()
                                            .with("pixels", square(field.radius(), one.pixels()::get))
                                            .with("coefficient", function(one.coefficient()))));
        }
        VaryingKernel kernel = (VaryingKernel) field;
        return Json.array(
                kernel.terms(),
                term -> powers(Json.object(), term)
                        .with("pixels", square(kernel.radius(), kernel.coefficient(term)::get)));
    }

    private static Json footprint(Solution solution) {
        int radius = solution.kernelField().radius();
        double[][] rows = new double[2 * radius + 1][2 * radius + 1];
        for (KernelPixel pixel : solution.footprint()) {
            rows[pixel.s() + radius][pixel.r() + radius] = 1;
        }
        return rows(rows);
    }

    private static Json square(int radius, BasisFunction.Profile profile) {
        return rows(2 * radius + 1, (row, column) -> profile.at(column - radius, row - radius));
    }

    static Json rows(SymmetricMatrix matrix) {
        return rows(matrix.size(), matrix::get);
    }

    static Json maps(SkyMaps maps) {
        return Json.object()
                .with(CONVOLVED, rows(maps.sharp().levels()))
                .with(OTHER, rows(maps.wide().levels()))
                .with(COLUMNS, Json.array(maps.stripes().columns()))
                .with(ROWS, Json.array(maps.stripes().rows()));
    }

    private static Json rows(Image image) {
        double[][] rows = new double[image.height()][image.width()];
        for (int y = 0; y < rows.length; y++) {
            image.readRow(0, y, image.width(), rows[y], 0);
        }
        return rows(rows);
    }

    private static Json rows(int size, SymmetricMatrix.Elements elements) {
        double[][] rows = new double[size][size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                rows[row][column] = elements.at(row, column);
            }
        }
        return rows(rows);
    }

    private static Json rows(double[][] rows) {
        return Json.array(Arrays.asList(rows), Json::array);
    }

    static Json figures(Fit fit) {
        return Json.object()
                .with("chiSquared", fit.chiSquared())
                .with("fittedPixels", fit.fittedPixels())
                .with("clippedPixels", fit.clippedPixels());
    }

    /** Functions are counted from 1, and 0 is the background. */
    static Json coefficients(Fit fit) {
        if (!fit.solution().isPolynomial()) {
            throw new ConfigurationException(
                    "outputs.covariance: a fit with splines has none to write; drop the key, or the splines");
        }
        double[] values = fit.coefficients();
        List<Json> listed = new ArrayList<>();
        for (Fit.Parameter parameter : fit.parameters()) {
            listed.add(powers(Json.object().with("function", parameter.function() + 1), parameter.term())
                    .with("value", values[listed.size()]));
        }
        return Json.array(listed, item -> item);
    }
}
