package dia.validation;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.core.Subtractor;
import dia.core.model.Degrees;
import dia.core.model.ImagePair;
import dia.core.model.Kernel;
import dia.core.model.Solution;
import dia.core.model.Term;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Appendix B: weights that come from the target's own pixels bias the background, and iterating removes the bias. */
final class Bias {
    private static final String SECTION = "B";
    private static final int RADIUS = 2;
    private static final int SIDE = 201;
    private static final int PAIRED_TRIALS = 10;
    private static final double PAIRED_TOLERANCE = 0.03;
    private static final double PER_MILLION = 1e6;

    private static final Measurement BIASED = new Measurement(-1.0085, 0.0020);
    private static final Measurement ITERATED = new Measurement(-0.0031, 0.0020);

    /** The background in ADU, and the scale's excess over 1 in millionths. */
    private record Result(double background, double scale) {
        static Result of(Solution solution) {
            return new Result(
                    solution.background().coefficient(Term.CONSTANT), PER_MILLION * (solution.photometricScale() - 1));
        }
    }

    private record Trial(Result first, Result last) {}

    private Bias() {}

    static Outcome run(Setup setup) {
        Image field = Sky.of(new Grid(SIDE + 2 * RADIUS, SIDE + 2 * RADIUS), setup.seed())
                .withStars(100, 1e5, 1e5)
                .draw(Setup.EXPOSURE);
        Frame reference = Frame.of("the reference", Image.floats(field.grid(), field::get));
        Image light = TrueModel.correlate(reference.pixels(), kernel()).crop(RADIUS, RADIUS, new Grid(SIDE, SIDE));
        Subtractor once = setup.subtractor(Setup.squareOfPixels(RADIUS), Degrees.CONSTANT, 1);
        Subtractor iterated = setup.subtractor(Setup.squareOfPixels(RADIUS), Degrees.CONSTANT, 4);
        List<Trial> trials = setup.trials("measuring the bias", setup.trialCount(200, 100_000), (i, execution) -> {
            Frame target = Frame.of(
                    "the target", Setup.CCD.record(light, setup.seed(i)).image());
            ImagePair pair = ImagePair.offset(reference, target, RADIUS, RADIUS);
            return new Trial(
                    Result.of(once.fit(pair, execution).solution()),
                    Result.of(iterated.fit(pair, execution).solution()));
        });
        return Outcome.withoutFigure(List.of(
                Finding.agreeing(
                        SECTION,
                        "Background in ADU after one pass, " + trials.size() + " trials",
                        BIASED,
                        mean(trials, trial -> trial.first().background())),
                Finding.agreeing(
                        SECTION,
                        "Background in ADU after four passes",
                        ITERATED,
                        mean(trials, trial -> trial.last().background())),
                Finding.agreeing(
                        SECTION,
                        "Scale less 1, in millionths, after one pass",
                        new Measurement(5.38, 1.68),
                        mean(trials, trial -> trial.first().scale())),
                Finding.agreeing(
                        SECTION,
                        "Scale less 1, in millionths, after four passes",
                        new Measurement(1.98, 1.68),
                        mean(trials, trial -> trial.last().scale())),
                paired(trials.subList(0, PAIRED_TRIALS))));
    }

    /** Both fits of a trial see the same noise, which cancels in their difference. */
    private static Finding paired(List<Trial> trials) {
        Measurement shift =
                mean(trials, trial -> trial.first().background() - trial.last().background());
        double paper = BIASED.value() - ITERATED.value();
        return new Finding(
                SECTION,
                "Background, one pass less four, " + trials.size() + " paired trials",
                Finding.text("%.4f", paper),
                shift.toString(),
                "within " + PAIRED_TOLERANCE,
                Math.abs(shift.value() - paper) <= PAIRED_TOLERANCE);
    }

    /** A Gaussian with a FWHM of 2 pixels, integrated over each, with a sum of one. */
    private static Kernel kernel() {
        Image star = Sky.of(new Grid(2 * RADIUS + 1, 2 * RADIUS + 1), 0)
                .with(Source.star(RADIUS, RADIUS, 1))
                .draw(Exposure.of(Psf.gaussian(2), 0));
        double sum =
                Kernel.of(RADIUS, (r, s) -> star.get(r + RADIUS, s + RADIUS)).sum();
        return Kernel.of(RADIUS, (r, s) -> star.get(r + RADIUS, s + RADIUS) / sum);
    }

    private static Measurement mean(List<Trial> trials, ToDoubleFunction<Trial> value) {
        return Measurement.meanOf(trials.stream().mapToDouble(value).toArray());
    }
}
