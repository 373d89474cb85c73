package dia.validation;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.api.plugin.Options;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.wiring.Configuration;
import dia.core.wiring.Wiring;
import dia.pipeline.check.Agreement;
import dia.pipeline.check.CheckKeys;
import dia.pipeline.check.CrossCheck;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Surface;
import java.util.ArrayList;
import java.util.List;

/**
 * Section 4.2, on a simulated pair like the paper's real one: undersampled, with the target seen through a cloud that
 * dims the stars and brightens the sky, and with a PSF and a registration that vary across the frame. No polynomial
 * follows the cloud exactly.
 */
final class Cloud {
    /** The paper's four models, the best last. */
    static final List<Degrees> MODELS =
            List.of(new Degrees(0, 0, 3), new Degrees(0, 1, 3), new Degrees(1, 0, 3), new Degrees(1, 1, 3));

    private static final String SECTION = "4.2";
    private static final String BASIS = Setup.squareOfPixels(4);
    private static final Grid GRID = new Grid(520, 520);
    private static final double FWHM_PER_SIGMA = Math.sqrt(8 * Math.log(2));
    private static final double AGREEMENT_PERCENT = 4;
    private static final double CLEARLY_WORSE = 1.2;

    /** A pixel belongs to a star if the clear frame has this many ADU above the sky in it. */
    private static final double STARLIGHT = 100;

    private final Setup setup;
    private final Surface transparency;
    private final Image clear;
    private final ImagePair pair;

    Cloud(Setup setup) {
        this.setup = setup;
        Surface patches = Surface.clouds(setup.seed(), 0, 0.015);
        transparency = (eta, xi) -> 0.7 + 0.16 * eta + 0.12 * xi + patches.at(eta, xi);
        Sky sky = Sky.of(GRID, setup.seed()).withStars(400, 5e2, 2e5);
        Observation reference = sky.observe(Exposure.of(Psf.gaussian(1.9), Setup.SKY), Setup.CCD, setup.seed(1));
        Exposure cloudy = Exposure.of(Psf.gaussian(2).varying(Surface.plane(1, 0.2, -0.1)), 0)
                .withSky((eta, xi) -> Setup.SKY
                        + 900 * (1 - transparency.at(eta, xi))
                        - 120 * (eta * eta + xi * xi)
                        + 200 * eta * eta * xi)
                .withTransparency(transparency)
                .rotated(0.06)
                .shifted(0.3, -0.2);
        clear = reference.noiseless();
        pair = ImagePair.of(
                Frame.of("the reference", reference.image()).withVariance(reference.variance()),
                Frame.of(
                        "the target",
                        sky.observe(cloudy, Setup.CCD, setup.seed(2)).image()));
    }

    /** In the paper's order: scale, background, shape. */
    static String name(Degrees degrees) {
        return "(" + degrees.scale() + "," + degrees.background() + "," + degrees.shape() + ")";
    }

    Outcome run() {
        List<PairResult> results = setup.trials(
                "subtracting through cloud",
                MODELS.size(),
                (i, execution) -> PairJob.of(setup.configuration(
                                BASIS,
                                MODELS.get(i),
                                3,
                                "noise.attachedVariance=true",
                                "prepare.removeSky=true",
                                "prepare.referenceBlur=" + 3.5 / FWHM_PER_SIGMA,
                                "prepare.targetBlur=" + 4.0 / FWHM_PER_SIGMA))
                        .subtract(pair.reference(), pair.target(), execution));
        int last = MODELS.size() - 1;
        PairResult best = results.get(last);
        List<Finding> findings = new ArrayList<>();
        for (int i = 0; i < last; i++) {
            String quantity = "Star residuals of " + name(MODELS.get(i)) + " over those of " + name(MODELS.get(last));
            findings.add(Finding.above(
                    SECTION, quantity, "visibly worse", residual(results.get(i)) / residual(best), CLEARLY_WORSE));
        }
        Agreement agreement = crossCheck(best);
        findings.add(Finding.below(
                SECTION,
                "Scale of (1,3,1) against " + agreement.stamps().size() + " stamps, worst, in %",
                "2 to 4",
                worst(agreement),
                AGREEMENT_PERCENT));
        findings.add(Finding.above(
                SECTION,
                "Scale of (0,3,1) against the stamps, worst, in %",
                "not given",
                worst(crossCheck(results.get(1))),
                AGREEMENT_PERCENT));
        findings.add(Finding.below(
                SECTION,
                "Scale of (1,3,1) against the truth, worst, in %",
                "not given",
                worstAgainstTruth(best),
                AGREEMENT_PERCENT));
        return new Outcome(findings, () -> CloudFigure.svg(pair, results, agreement));
    }

    /** The RMS of D/σ on the stars. */
    private double residual(PairResult result) {
        Image normalised = result.plane(ExtraPlane.NORMALISED);
        double sum = 0;
        int count = 0;
        for (int y = 0; y < GRID.height(); y++) {
            for (int x = 0; x < GRID.width(); x++) {
                if (clear.get(x, y) > Setup.SKY + STARLIGHT && Double.isFinite(normalised.get(x, y))) {
                    sum += normalised.get(x, y) * normalised.get(x, y);
                    count++;
                }
            }
        }
        return Math.sqrt(sum / count);
    }

    private Agreement crossCheck(PairResult result) {
        Configuration used = result.configuration();
        Wiring wiring = setup.wiring();
        return new CrossCheck(wiring.basis(used), wiring.noise(used), wiring.solver(used), 0)
                .compare(pair, result.solution(), result.mask(), Options.of(CheckKeys.GRID, 3), setup.execution());
    }

    private static double worst(Agreement agreement) {
        return agreement.stamps().stream()
                .mapToDouble(stamp -> 100 * Math.abs(stamp.scaleExcess()))
                .max()
                .orElse(Double.NaN);
    }

    private double worstAgainstTruth(PairResult result) {
        double worst = 0;
        for (int y = 0; y < GRID.height(); y++) {
            for (int x = 0; x < GRID.width(); x++) {
                double ratio = result.solution().scale().at(x, y) / transparency.at(GRID.eta(x), GRID.xi(y));
                worst = Math.max(worst, 100 * Math.abs(ratio - 1));
            }
        }
        return worst;
    }
}
