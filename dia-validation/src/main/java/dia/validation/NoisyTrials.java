package dia.validation;

import dia.api.Image;
import dia.api.solver.SymmetricMatrix;
import dia.core.Fit;
import dia.core.Subtractor;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Section 4.1 with noise: over many noisy copies of one target, the fit is unbiased and its errors are right. */
final class NoisyTrials {
    private static final String SECTION = "4.1";
    private static final String BASIS = Setup.squareOfPixels(3);
    private static final Degrees DEGREES = new Degrees(1, 2, 0);
    private static final int PASSES = 3;
    private static final int QUICK_SIDE = 160;
    private static final double STRONG = -0.9;

    /** The few bright stars of a small field lie unevenly, which correlates the scale's terms by chance. */
    private static final double WEAK_IN_A_SMALL_FIELD = 0.6;

    private static final double WEAK = 0.3;

    private final Setup setup;
    private final Image reference;
    private final Image light;

    NoisyTrials(Setup setup) {
        this.setup = setup;
        Image field = setup.starField(QUICK_SIDE);
        reference = Image.floats(field.grid(), field::get);
        light = new TrueModel(reference, setup.functions(BASIS), setup.seed(), setup.execution()).target(DEGREES);
    }

    private ImagePair pair(int trial) {
        return ImagePair.of(
                reference, Setup.CCD.record(light, setup.seed(trial)).image());
    }

    Outcome run() {
        Subtractor once = setup.subtractor(BASIS, DEGREES, 1);
        Subtractor iterated = setup.subtractor(BASIS, DEGREES, PASSES);
        List<double[][]> trials = setup.trials("fitting noisy targets", setup.trialCount(150, 1000), (i, execution) -> {
            ImagePair pair = pair(i);
            return new double[][] {
                Scatter.coefficients(once.fit(pair, execution).solution()),
                Scatter.coefficients(iterated.fit(pair, execution).solution())
            };
        });
        Fit example = iterated.fit(pair(0), setup.execution());
        Scatter scatter =
                new Scatter(columns(trials, 0), columns(trials, 1), Scatter.covariance(example, setup.execution()));
        List<Finding> findings = new ArrayList<>(meansAndErrors(scatter));
        findings.addAll(correlations(scatter));
        findings.add(withoutSky());
        return new Outcome(findings, () -> ScatterFigure.svg(scatter));
    }

    private static double[][] columns(List<double[][]> trials, int fit) {
        double[][] columns = new double[Scatter.NAMES.size()][];
        Arrays.setAll(
                columns,
                k -> trials.stream().mapToDouble(trial -> trial[fit][k]).toArray());
        return columns;
    }

    private static List<Finding> meansAndErrors(Scatter scatter) {
        List<Finding> findings = new ArrayList<>();
        for (int k = 0; k < Scatter.NAMES.size(); k++) {
            findings.add(Finding.agreeing(
                    SECTION,
                    "Mean of " + Scatter.NAMES.get(k) + ", " + scatter.trials() + " noisy trials",
                    Measurement.exactly(Scatter.input(k)),
                    Measurement.meanOf(scatter.last()[k])));
        }
        for (int k = 0; k < Scatter.NAMES.size(); k++) {
            double ratio = Math.sqrt(scatter.measured().get(k, k)) / scatter.sigma(k);
            findings.add(Finding.agreeing(
                    SECTION,
                    "Scatter of " + Scatter.NAMES.get(k) + " over its formal error",
                    Measurement.exactly(1),
                    new Measurement(ratio, 1 / Math.sqrt(2.0 * (scatter.trials() - 1)))));
        }
        return findings;
    }

    private List<Finding> correlations(Scatter scatter) {
        SymmetricMatrix measured = scatter.measured();
        double others = 0;
        double apart = 0;
        for (int a = 0; a < measured.size(); a++) {
            for (int b = 0; b < a; b++) {
                double formal = Scatter.correlation(scatter.formal(), a, b);
                apart = Math.max(apart, Math.abs(fisher(Scatter.correlation(measured, a, b)) - fisher(formal)));
                others = a == Scatter.BACKGROUND && b == Scatter.SCALE ? others : Math.max(others, Math.abs(formal));
            }
        }
        double ofLevels = Scatter.correlation(measured, Scatter.SCALE, Scatter.BACKGROUND);
        return List.of(
                Finding.below(SECTION, "Correlation of a100 with b00", "strongly negative", ofLevels, STRONG),
                Finding.below(
                        SECTION,
                        "Largest other formal correlation",
                        "virtually none",
                        others,
                        setup.choose(WEAK_IN_A_SMALL_FIELD, WEAK)),
                Finding.below(
                        SECTION,
                        "Measured less formal correlation, worst, in sigma",
                        "the ellipses fit",
                        apart * Math.sqrt(scatter.trials() - 3.0),
                        Finding.SIGMAS));
    }

    /** Fisher's transformation, after which a measured correlation has a standard error of 1/√(N − 3). */
    private static double fisher(double correlation) {
        return Math.log((1 + correlation) / (1 - correlation)) / 2;
    }

    /** The background gets the scale's degree, without which taking the sky off would change the model. */
    private Finding withoutSky() {
        Degrees degrees = new Degrees(DEGREES.scale(), DEGREES.shape(), DEGREES.scale());
        Fit fit = setup.wiring()
                .subtractor(
                        setup.configuration(BASIS, degrees, PASSES),
                        Preparation.none().withReferenceSky(Setup.SKY))
                .fit(pair(0), setup.execution());
        double correlation =
                Scatter.correlation(Scatter.covariance(fit, setup.execution()), Scatter.SCALE, Scatter.BACKGROUND);
        return Finding.above(
                SECTION, "Formal correlation of a100 with b00, sky taken off", "weaker", correlation, STRONG);
    }
}
