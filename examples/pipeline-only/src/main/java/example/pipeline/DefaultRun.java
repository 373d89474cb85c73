package example.pipeline;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Inspects, aligns and subtracts two simulated frames with no configuration, and checks the results. */
public final class DefaultRun {
    private static final int SIDE = 256;
    private static final int STARS = 120;
    private static final int REACH = 9;
    private static final double SKY = 400;
    private static final double SIGMA = 1.7;
    private static final double TRANSPARENCY = 0.8;

    private DefaultRun() {}

    public static void main(String[] arguments) {
        Frame reference = Frame.of("reference", exposure(1.2, 1, 0, new Random(2)));
        Frame target = Frame.of("target", exposure(SIGMA, TRANSPARENCY, 3.4, new Random(3)));
        PairJob job = PairJob.fromJson("{}");

        Inspection inspection = job.inspectTarget(target, Execution.sequential());
        report("FWHM of the target", inspection.psf().fwhm(), Math.sqrt(8 * Math.log(2)) * SIGMA, 0.05);

        PairResult result = job.subtract(reference, target, Execution.sequential());
        result.choices().forEach(System.out::println);
        report("photometric scale", result.photometricScale(), TRANSPARENCY, 0.02);
        report("reduced chi-squared", result.reducedChiSquared().orElseThrow(), 1, 0.2);
    }

    /** The same Gaussian stars each time, moved along the rows, with photon noise at a gain of 1. */
    private static Image exposure(double sigma, double transparency, double shift, Random noise) {
        double[] pixels = new double[SIDE * SIDE];
        Arrays.fill(pixels, SKY);
        Random stars = new Random(1);
        for (int star = 0; star < STARS; star++) {
            double x = SIDE * stars.nextDouble() + shift;
            double y = SIDE * stars.nextDouble();
            double peak = transparency * Math.pow(10, 3.5 + 1.5 * stars.nextDouble()) / (2 * Math.PI * sigma * sigma);
            for (int j = Math.max(0, (int) y - REACH); j <= Math.min(SIDE - 1, (int) y + REACH); j++) {
                for (int i = Math.max(0, (int) x - REACH); i <= Math.min(SIDE - 1, (int) x + REACH); i++) {
                    pixels[j * SIDE + i] += peak * Math.exp(-0.5 * Math.pow(Math.hypot(i - x, j - y) / sigma, 2));
                }
            }
        }
        Arrays.setAll(pixels, i -> pixels[i] + Math.sqrt(pixels[i]) * noise.nextGaussian());
        return Image.wrap(new Grid(SIDE, SIDE), pixels);
    }

    /** Prints a result beside the truth, and stops the program if they are further apart than a share of the truth. */
    private static void report(String what, double found, double truth, double share) {
        System.out.printf(Locale.ROOT, "%s: %.3f (true %.3f)%n", what, found, truth);
        if (!(Math.abs(found - truth) <= share * truth)) {
            throw new IllegalStateException("the " + what + " is wrong");
        }
    }
}
