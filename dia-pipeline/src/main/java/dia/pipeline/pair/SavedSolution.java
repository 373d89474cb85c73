package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.basis.BasisFunction;
import dia.api.basis.KernelPixel;
import dia.api.plugin.ValueType;
import dia.api.variation.Knots;
import dia.core.model.Kernel;
import dia.core.model.KernelField;
import dia.core.model.Polynomial;
import dia.core.model.Preparation;
import dia.core.model.Solution;
import dia.core.model.SpatialFunction;
import dia.core.model.Spline;
import dia.core.model.SplineKernel;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import dia.core.wiring.json.FormatVersion;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.pipeline.background.ResidualSky;
import dia.pipeline.background.SkyMaps;
import dia.pipeline.background.Stripes;
import dia.pipeline.configuration.Convolved;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A solution file, read back. Every fault in it is a {@link ConfigurationException} that gives its place.
 *
 * @param document all of the file but its covariance
 */
record SavedSolution(Path file, Json document, Solution solution, int parameters) {
    private static final String REMEDY = "; give the JSON file that dia wrote beside a difference image";

    static SavedSolution read(Path file) {
        Json json = JsonReader.read(file, Set.of(SolutionFile.COVARIANCE));
        if (!(json instanceof Json.Members object && FormatVersion.isIn(object))) {
            throw fault(json, "this is not a solution file");
        }
        try {
            Json size = member(json, "grid");
            Grid grid = new Grid(whole(size, "width"), whole(size, "height"));
            Json steps = member(json, "preparation");
            Preparation preparation = Preparation.none()
                    .withReferenceSky(number(member(steps, "referenceSky")))
                    .withReferenceBlur(number(member(steps, "referenceBlur")))
                    .withTargetBlur(number(member(steps, "targetBlur")));
            List<Kernel> kernels = new ArrayList<>();
            KernelField kernel = kernel(grid, member(json, "kernel"), kernels);
            Solution solution = Solution.ofFields(
                    kernel,
                    footprint(member(json, "footprint"), kernels),
                    function(grid, member(json, "scale")),
                    function(grid, member(json, "background")));
            return new SavedSolution(file, json, solution.withPreparation(preparation), whole(json, "parameters"));
        } catch (IllegalArgumentException e) {
            throw new ConfigurationException(file + " is damaged: " + e.getMessage() + REMEDY, e);
        }
    }

    /** The solution, which holds only for frames that are prepared as they were for its fit. */
    Solution solutionFor(Preparation asked, Convolved convolved) {
        Json named = member(document, SolutionFile.CONVOLVED);
        if (!(named instanceof Json.Text text && text.value().equals(ValueType.nameOf(convolved)))) {
            throw new ConfigurationException("convolve: the kernel in " + file + " is for " + named.describe()
                    + ", and holds for no other frame; leave this key and the preset out, or fit afresh");
        }
        Preparation fitted = solution.preparation();
        if (asked.referenceSky() != fitted.referenceSky()
                || asked.referenceBlur() != fitted.referenceBlur()
                || asked.targetBlur() != fitted.targetBlur()) {
            throw new ConfigurationException("prepare: " + file + " was fitted with a referenceSky of "
                    + fitted.referenceSky() + ", a referenceBlur of " + fitted.referenceBlur() + " and a targetBlur of "
                    + fitted.targetBlur() + ", and holds for no others; leave these keys out, or fit afresh");
        }
        return solution;
    }

    /** The maps of the sky, if the fit had them. */
    Optional<SkyMaps> patches() {
        return ((Json.Members) document)
                .find(SolutionFile.SKY_MAPS)
                .map(maps -> new SkyMaps(
                        map(member(maps, SolutionFile.CONVOLVED)),
                        map(member(maps, SolutionFile.OTHER)),
                        new Stripes(
                                levels(
                                        maps,
                                        SolutionFile.COLUMNS,
                                        solution.grid().width()),
                                levels(maps, SolutionFile.ROWS, solution.grid().height()))));
    }

    /** A level for each column or row; none if the sky had no stripes, or the file is older than they. */
    private static double[] levels(Json maps, String name, int lines) {
        return ((Json.Members) maps)
                .find(name)
                .filter(list ->
                        !(list instanceof Json.Items array && array.items().isEmpty()))
                .map(list -> {
                    if (items(list).size() != lines) {
                        throw fault(
                                list, "the sky has " + items(list).size() + " " + name + ", and the frame " + lines);
                    }
                    return items(list).stream()
                            .mapToDouble(SavedSolution::number)
                            .toArray();
                })
                .orElse(new double[0]);
    }

    private ResidualSky map(Json json) {
        double[][] rows = items(json).stream()
                .map(row ->
                        items(row).stream().mapToDouble(SavedSolution::number).toArray())
                .toArray(double[][]::new);
        if (Arrays.stream(rows).anyMatch(row -> row.length != rows[0].length)) {
            throw fault(json, "the rows of the sky's map differ in length");
        }
        return ResidualSky.of(solution.grid(), Image.copyOf(rows));
    }

    /** @param kernels receives each fixed kernel */
    private static KernelField kernel(Grid grid, Json json, List<Kernel> kernels) {
        if (!isSpline(json)) {
            terms(json).forEach(term -> kernels.add(square(member(term, "pixels"))));
            return VaryingKernel.of(grid, kernels);
        }
        List<SplineKernel.Component> components = items(member(json, "components")).stream()
                .map(one -> new SplineKernel.Component(
                        square(member(one, "pixels")), function(grid, member(one, "coefficient"))))
                .toList();
        components.forEach(one -> kernels.add(one.pixels()));
        return SplineKernel.of(components);
    }

    private static boolean isSpline(Json json) {
        return json instanceof Json.Members object
                && object.find("type")
                        .filter(type ->
                                type instanceof Json.Text text && text.value().equals("spline"))
                        .isPresent();
    }

    private static SpatialFunction function(Grid grid, Json json) {
        if (!isSpline(json)) {
            return polynomial(grid, json);
        }
        Knots across = knots(member(json, "across"));
        Spline spline = Spline.of(grid, across, knots(member(json, "up")), lattice(member(json, "values"), across));
        return ((Json.Members) json)
                .find("sigmas")
                .map(sigmas -> spline.withSigmas(lattice(sigmas, across)))
                .orElse(spline);
    }

    private static Knots knots(Json json) {
        if (!(member(json, "knots") instanceof Json.Items places)) {
            throw fault(json, "\"knots\" must be a list");
        }
        return Knots.at(
                whole(json, "degree"),
                places.items().stream().mapToDouble(SavedSolution::number).toArray());
    }

    private static double[] lattice(Json json, Knots across) {
        for (Json row : items(json)) {
            if (items(row).size() != across.functions()) {
                throw fault(
                        row,
                        "a row of this spline has " + across.functions() + " numbers, not "
                                + items(row).size());
            }
        }
        return items(json).stream()
                .flatMap(row -> items(row).stream())
                .mapToDouble(SavedSolution::number)
                .toArray();
    }

    private static Polynomial polynomial(Grid grid, Json json) {
        List<Json> terms = terms(json);
        double[] values = new double[terms.size()];
        double[] sigmas = new double[terms.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = number(member(terms.get(i), "value"));
            Json sigma = member(terms.get(i), "sigma");
            sigmas[i] = sigma instanceof Json.Null ? Double.NaN : number(sigma);
        }
        return Polynomial.of(grid, values).withSigmas(sigmas);
    }

    /** A polynomial's terms, put in the order of {@link Term#upTo}. */
    private static List<Json> terms(Json json) {
        List<Json> given = items(json);
        Json[] ordered = new Json[given.size()];
        for (Json item : given) {
            int m = whole(item, "m");
            int n = whole(item, "n");
            int index = (long) m + n > BasisFunction.MAX_DEGREE ? ordered.length : new Term(m, n).index();
            if (index >= ordered.length || ordered[index] != null) {
                throw fault(item, "the term m = " + m + ", n = " + n + " is repeated, or lower ones are missing");
            }
            ordered[index] = item;
        }
        return List.of(ordered);
    }

    private static Kernel square(Json json) {
        List<Json> rows = items(json);
        int radius = rows.size() / 2;
        for (Json row : rows) {
            if (items(row).size() != rows.size() || rows.size() % 2 == 0 || radius > BasisFunction.MAX_RADIUS) {
                throw fault(
                        row, "a kernel is a square with an odd side of at most " + (2 * BasisFunction.MAX_RADIUS + 1));
            }
        }
        return Kernel.of(radius, (r, s) -> number(items(rows.get(s + radius)).get(r + radius)));
    }

    private static List<KernelPixel> footprint(Json json, List<Kernel> kernels) {
        Kernel covered = square(json);
        for (Kernel kernel : kernels) {
            if (kernel.radius() != covered.radius()) {
                throw fault(json, "the footprint and the kernel differ in size");
            }
        }
        List<KernelPixel> pixels = new ArrayList<>();
        for (int s = -covered.radius(); s <= covered.radius(); s++) {
            for (int r = -covered.radius(); r <= covered.radius(); r++) {
                if (covered.get(r, s) != 0) {
                    pixels.add(new KernelPixel(r, s));
                }
            }
        }
        return pixels;
    }

    static Json member(Json json, String name) {
        Optional<Json> found = json instanceof Json.Members object ? object.find(name) : Optional.empty();
        return found.orElseThrow(() -> fault(json, "\"" + name + "\" is missing"));
    }

    static List<Json> items(Json json) {
        if (json instanceof Json.Items array && !array.items().isEmpty()) {
            return array.items();
        }
        throw fault(json, "a list with something in it is needed here");
    }

    static double number(Json json) {
        if (json instanceof Json.Numeral number && Double.isFinite(number.value())) {
            return number.value();
        }
        throw fault(json, "a number is needed here, not " + json.describe());
    }

    private static int whole(Json object, String name) {
        Json json = member(object, name);
        double value = number(json);
        if (value < 0 || value != (int) value) {
            throw fault(json, "\"" + name + "\" must be a whole number of 0 or more, not " + json.describe());
        }
        return (int) value;
    }

    private static ConfigurationException fault(Json where, String cause) {
        return new ConfigurationException(where.place() + ": " + cause + REMEDY);
    }
}
