package dia.validation;

import dia.api.basis.BasisFunction;
import dia.api.basis.KernelPixel;
import dia.core.model.Term;
import dia.pipeline.plot.Axis;
import dia.pipeline.plot.Chart;
import dia.pipeline.plot.Figure;
import dia.pipeline.plot.Ink;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/** The sizes of the paper's bases, its figure 1, and the savings of its section 5. */
final class Counts {
    private static final double[] RATIOS = {0.251, 0.167, 0.104, 0.070};
    private static final double RATIO_TOLERANCE = 0.002;

    private Counts() {}

    static Outcome run(Setup setup) {
        List<BasisFunction> mixed = setup.functions(Setup.mixed(13, 7));
        int single = (int) mixed.stream().filter(Counts::isSingle).count();
        int deltas = setup.functions(Setup.circleOfPixels(10)).size();
        List<Finding> findings = new ArrayList<>(List.of(
                count(
                        "3.1",
                        "Gaussian functions",
                        53,
                        setup.functions(Setup.gaussians()).size()),
                count("3.2", "Delta functions, radius 10", 349, deltas),
                count(
                        "3.3",
                        "Delta functions, radius 13",
                        577,
                        setup.functions(Setup.circleOfPixels(13)).size()),
                count("3.3", "Mixed radii 13 and 7: single pixels", 177, single),
                count("3.3", "Mixed radii 13 and 7: boxes", 56, mixed.size() - single)));
        for (int degree = 0; degree < RATIOS.length; degree++) {
            double ratio = operationRatio(deltas, degree);
            findings.add(new Finding(
                    "5.2",
                    "Operations over brute force's, degree " + degree,
                    Finding.text("%.3f", RATIOS[degree]),
                    Finding.text("%.4f", ratio),
                    "within " + RATIO_TOLERANCE,
                    Math.abs(ratio - RATIOS[degree]) <= RATIO_TOLERANCE));
        }
        return new Outcome(findings, () -> figure(mixed));
    }

    private static boolean isSingle(BasisFunction function) {
        return function.pixels().size() == 1;
    }

    private static Finding count(String section, String quantity, int paper, int ours) {
        return new Finding(section, quantity, Integer.toString(paper), Integer.toString(ours), "equal", ours == paper);
    }

    /** Equation 39 over equation 37. A pair of basis images has one distinct sum for each term of twice the degree. */
    private static double operationRatio(int functions, int degree) {
        double parameters = (functions + 1.0) * Term.count(degree);
        double shared = (functions + 1.0) * (functions * Term.count(2 * degree) + 5 * degree * degree + 9 * degree + 5);
        return shared / (4 * parameters * (parameters + 1));
    }

    private static String figure(List<BasisFunction> functions) {
        double reach = functions.stream().mapToInt(BasisFunction::radius).max().orElseThrow() + 1.5;
        Chart chart = new Chart(
                "Single pixels (red) and boxes (green)",
                new Axis("r (pixels)", -reach, reach),
                new Axis("s (pixels)", -reach, reach),
                348,
                348);
        // The innermost boxes lie partly under single pixels, which come before them in the basis.
        for (int q = functions.size() - 1; q >= 0; q--) {
            BasisFunction function = functions.get(q);
            IntSummaryStatistics r =
                    function.pixels().stream().mapToInt(KernelPixel::r).summaryStatistics();
            IntSummaryStatistics s =
                    function.pixels().stream().mapToInt(KernelPixel::s).summaryStatistics();
            Ink ink = isSingle(function) ? Ink.RED : Ink.GREEN;
            chart.tile(r.getMin() - 0.5, s.getMin() - 0.5, r.getMax() + 0.5, s.getMax() + 0.5, ink);
        }
        return new Figure("The mixed-resolution basis of radii 13 and 7")
                .add(0, 0, chart)
                .svg();
    }
}
