package dia.validation;

import dia.api.DataException;
import dia.api.Image;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.run.Execution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Section 4.1 without noise: a fit gives back the coefficients that made its target, so the model has no degeneracy. */
final class Recovery {
    private static final String SECTION = "4.1";
    private static final String PRECISE = "numerical precision";
    private static final int QUICK_SIDE = 128;
    private static final double COEFFICIENT_ERROR = 1e-6;

    /** In ADU, on a sky of 1000. */
    private static final double NO_RESIDUAL = 1e-6;

    private static final double PLAIN_RESIDUAL = 1;

    private final Setup setup;
    private final Image reference;

    Recovery(Setup setup) {
        this.setup = setup;
        reference = setup.starField(QUICK_SIDE);
    }

    /**
     * A reference with no noise and a FWHM of 4 pixels has almost no power on the scale of one pixel, so the condition
     * number grows steeply with the radius of the single pixels and with the degree. The paper's mixed basis reaches the
     * limit of 64 bits at degree 2, and so a smaller one goes through all the degrees.
     */
    Outcome run() {
        List<Degrees> all = upTo(TrueModel.MAX_DEGREE);
        List<Finding> findings = new ArrayList<>();
        findings.add(recover("Gaussian", Setup.gaussians(), all));
        findings.add(recover("delta", Setup.circleOfPixels(setup.choose(3, 5)), all));
        findings.add(recover("mixed", setup.choose(Setup.mixed(6, 2), Setup.mixed(10, 4)), all));
        findings.add(recover("large mixed", Setup.mixed(13, 7), List.of(Degrees.CONSTANT, new Degrees(1, 0, 1))));
        setup.ownBasis().ifPresent(basis -> findings.add(recover("\"" + setup.ownBasisName() + "\"", basis, all)));
        findings.addAll(separable());
        return Outcome.withoutFigure(findings);
    }

    /** Every choice of the three degrees up to a limit. */
    private static List<Degrees> upTo(int limit) {
        List<Degrees> all = new ArrayList<>();
        for (int i = 0, base = limit + 1; i < base * base * base; i++) {
            all.add(new Degrees(i / base % base, i % base, i / (base * base)));
        }
        return all;
    }

    private TrueModel model(String basis) {
        return new TrueModel(reference, setup.functions(basis), setup.seed(), setup.execution());
    }

    private Finding recover(String name, String basis, List<Degrees> cases) {
        TrueModel truth = model(basis);
        String quantity = "Worst error, " + setup.functions(basis).size() + " " + name + " functions, " + cases.size()
                + " models";
        try {
            List<Double> errors = setup.trials("recovering the " + name + " basis", cases.size(), (i, execution) -> {
                ImagePair pair = ImagePair.of(reference, truth.target(cases.get(i)));
                return truth.worstError(setup.subtractor(basis, cases.get(i), 1).fit(pair, execution));
            });
            return Finding.below(SECTION, quantity, PRECISE, Collections.max(errors), COEFFICIENT_ERROR);
        } catch (DataException refusal) {
            return new Finding(SECTION, quantity, PRECISE, "refused: " + refusal.getMessage(), "fitted", false);
        }
    }

    private List<Finding> separable() {
        String basis = Setup.circleOfPixels(2);
        TrueModel truth = model(basis);
        List<Degrees> cases = upTo(2);
        List<Double> summed = setup.trials("fitting scale x shape", cases.size(), (i, execution) -> {
            Degrees made = cases.get(i);
            Degrees needed = new Degrees(made.scale(), made.scale() + made.shape(), made.background());
            return worstResidual(truth.separableTarget(made), basis, needed, execution);
        });
        List<Degrees> varying = cases.stream().filter(made -> made.scale() > 0).toList();
        List<Double> naive = setup.trials(
                "fitting scale x shape naively",
                varying.size(),
                (i, execution) ->
                        worstResidual(truth.separableTarget(varying.get(i)), basis, varying.get(i), execution));
        return List.of(
                Finding.below(
                        SECTION,
                        "Peak residual (ADU), dS = dP' + dS', worst of " + cases.size(),
                        PRECISE,
                        Collections.max(summed),
                        NO_RESIDUAL),
                Finding.above(
                        SECTION,
                        "Peak residual (ADU), dS = dS', best of " + varying.size(),
                        "significant",
                        Collections.min(naive),
                        PLAIN_RESIDUAL));
    }

    private double worstResidual(Image target, String basis, Degrees degrees, Execution execution) {
        Image difference = setup.subtractor(basis, degrees, 1)
                .subtract(ImagePair.of(reference, target), execution)
                .difference()
                .image();
        return Arrays.stream(difference.toDoubleArray())
                .filter(value -> !Double.isNaN(value))
                .map(Math::abs)
                .max()
                .orElse(Double.NaN);
    }
}
