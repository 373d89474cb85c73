package dia.pipeline.inspect;

import dia.api.MaskBit;
import dia.pipeline.inspect.NoiseLaw.Gain;
import dia.pipeline.inspect.NoiseLaw.GainSource;
import dia.pipeline.statistics.LeastSquares;
import java.util.List;
import java.util.Optional;

/**
 * Measures the gain in one frame from the rise of the noise on its stars.
 *
 * <p>Fourth differences remove a well-sampled star and keep its noise, whose variance rises in proportion to the
 * star's light. What leaks through the filter, and any error of the flat field, rises with the square of the light and
 * is fitted alongside. In an undersampled frame that term dominates, and the gain's error says so.
 */
final class PhotonTransfer {
    private static final int SAMPLES = 16_000;
    /** How many adjacent outputs of the filter amount to one independent sample. */
    private static final double REDUNDANCY = 6.9;
    /** The squares of the filter's weights along one axis. */
    private static final double[] SHARES = {1 / 70.0, 16 / 70.0, 36 / 70.0, 16 / 70.0, 1 / 70.0};

    private final Canvas canvas;
    private final double skyPower;
    private final double sigma;
    private final double[] light = new double[SAMPLES];
    private final double[] power = new double[SAMPLES];
    private int count;

    private PhotonTransfer(Canvas canvas, SkyNoise noise) {
        this.canvas = canvas;
        this.skyPower = noise.highPassVariance();
        this.sigma = Math.sqrt(noise.variance());
    }

    /** The gain, unless the stars show no rise of the noise. */
    static Optional<Gain> measure(Canvas canvas, Background background, SkyNoise noise, List<Star> stars, Psf psf) {
        PhotonTransfer transfer = new PhotonTransfer(canvas, noise);
        int reach = Math.min(12, (int) Math.ceil(psf.fwhm()));
        int step = Math.max(1, stars.size() / 2000);
        for (int k = 0; k < stars.size() && transfer.count < SAMPLES; k += step) {
            Star star = stars.get(k);
            if (!star.is(Star.Flag.SATURATED) && star.peak() > 5 * transfer.sigma) {
                transfer.sample(star, reach, background);
            }
        }
        return transfer.fit();
    }

    private void sample(Star star, int reach, Background background) {
        double sky = background.sky().at(star.x(), star.y());
        double floor = skyPower
                * background.variance(star.x(), star.y(), sky)
                / background.law().skyVariance();
        int centreX = (int) Math.round(star.x());
        int centreY = (int) Math.round(star.y());
        for (int y = centreY - reach; y <= centreY + reach; y++) {
            for (int x = centreX - reach; x <= centreX + reach && count < SAMPLES; x++) {
                int i = y * canvas.width + x;
                if (canvas.holds(x, y, 2) && !canvas.has(i, MaskBit.NEAR_SATURATION)) {
                    double filtered = SkyNoise.fourthDifference(canvas.pixels, i, canvas.width);
                    light[count] = (level(i) - sky) / sigma;
                    power[count] = filtered * filtered / floor;
                    count += light[count] > 2 && Double.isFinite(power[count]) ? 1 : 0;
                }
            }
        }
    }

    private double level(int centre) {
        float[] p = canvas.pixels;
        double sum = 0;
        for (int j = 0, i = centre - 2 * canvas.width; j < 5; j++, i += canvas.width) {
            sum += SHARES[j]
                    * (SHARES[0] * (p[i - 2] + p[i + 2]) + SHARES[1] * (p[i - 1] + p[i + 1]) + SHARES[2] * p[i]);
        }
        return sum;
    }

    /** Fits power = 1 + slope x light + leak x light squared, with the weights of the last round's fit. */
    private Optional<Gain> fit() {
        double slope = 0.05;
        double leak = 1e-3;
        double error = Double.NaN;
        for (int round = 0; round < 6; round++) {
            Optional<LeastSquares.Fit> free = solve(slope, leak, 2);
            Optional<LeastSquares.Fit> fit =
                    free.isPresent() && free.get().coefficient(1) < 0 ? solve(slope, leak, 1) : free;
            if (free.isEmpty() || fit.isEmpty()) {
                return Optional.empty();
            }
            error = Math.sqrt(REDUNDANCY * free.get().variance(0));
            double[] fitted = fit.get().coefficients();
            slope = Math.max(0, fitted[0]);
            leak = fitted.length > 1 ? fitted[1] : 0;
        }
        if (!(slope > 2 * error)) {
            return Optional.empty();
        }
        // Where the leak overtakes the photons, its shape is too rough for the formal error to hold.
        double confusion = 30 * leak / slope;
        double relative = Math.sqrt(error * error / (slope * slope) + confusion * confusion + 0.03 * 0.03);
        return Optional.of(new Gain(1 / (slope * sigma), relative, GainSource.STARS));
    }

    private Optional<LeastSquares.Fit> solve(double slope, double leak, int unknowns) {
        LeastSquares equations = new LeastSquares(unknowns);
        double[] terms = new double[2];
        for (int k = 0; k < count; k++) {
            terms[0] = light[k];
            terms[1] = light[k] * light[k];
            double expected = 1 + slope * terms[0] + leak * terms[1];
            equations.add(terms, Math.min(power[k], 16 * expected) - 1, 0.5 / (expected * expected));
        }
        return equations.solve();
    }
}
