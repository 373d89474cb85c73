package dia.pipeline.inspect;

import dia.pipeline.inspect.NoiseLaw.Gain;
import dia.pipeline.inspect.NoiseLaw.GainSource;
import dia.pipeline.statistics.LeastSquares;
import java.util.List;
import java.util.Optional;

/**
 * Measures the gain in one frame from the rise of the noise on its stars: photon transfer (Janesick 2007), with the
 * stars in place of flat fields.
 *
 * <p>Fourth differences remove a well-sampled star and keep its noise, whose variance rises in proportion to the
 * star's light. What leaks through the filter, and any error of the flat field, rises with the square of the light and
 * is fitted alongside. In an undersampled frame that term dominates, and the gain's error says so.
 */
final class PhotonTransfer {
    private static final int SAMPLES = 16_000;
    /** A sample is kept if the leak may be no more than this share of its power. */
    private static final double LEAKY = 1;
    /** How many adjacent outputs of the filter amount to one independent sample. */
    private static final double REDUNDANCY = 6.9;
    /** The squares of the filter's weights along one axis. */
    private static final double[] SHARES = {1 / 70.0, 16 / 70.0, 36 / 70.0, 16 / 70.0, 1 / 70.0};

    private final MaskedImage image;
    private final double skyPower;
    private final double sigma;
    private final double sky;
    private final double[] light = new double[SAMPLES];
    private final double[] power = new double[SAMPLES];
    /** The light of the brightest pixel under the filter, from which most of the leak comes. */
    private final double[] glare = new double[SAMPLES];

    private int count;
    private double slope = 0.05;
    private double leak = 1e-3;

    private PhotonTransfer(MaskedImage image, SkyNoise noise, double skyLevel) {
        this.image = image;
        this.skyPower = noise.highPassVariance();
        this.sky = skyLevel - noise.depth();
        this.sigma = Math.sqrt(noise.variance());
    }

    /** The gain, unless the stars show no rise of the noise. */
    static Optional<Gain> measure(MaskedImage image, Background background, SkyNoise noise, List<Star> stars, Psf psf) {
        PhotonTransfer transfer =
                new PhotonTransfer(image, noise, background.law().skyLevel());
        int reach = Math.min(12, (int) Math.ceil(psf.fwhm()));
        // The samples are spread over the stars that are bright enough to add much noise.
        int bright = 0;
        for (Star star : stars) {
            bright += star.peak() > 15 * transfer.sigma ? 1 : 0;
        }
        int step = 1 + bright * (2 * reach + 1) * (2 * reach + 1) / SAMPLES;
        for (int k = 0; k < stars.size() && transfer.count < SAMPLES; k += step) {
            Star star = stars.get(k);
            if (!star.is(Star.Flag.SATURATED) && star.peak() > 5 * transfer.sigma) {
                transfer.sample(star, reach);
            }
        }
        return transfer.gain();
    }

    private void sample(Star star, int reach) {

        int centreX = (int) Math.round(star.x());
        int centreY = (int) Math.round(star.y());
        for (int y = centreY - reach; y <= centreY + reach; y++) {
            for (int x = centreX - reach; x <= centreX + reach && count < SAMPLES; x++) {
                int i = y * image.width + x;
                if (image.holds(x, y, 2)
                        && (image.mask[i]
                                        | image.mask[i - 1]
                                        | image.mask[i + 1]
                                        | image.mask[i - image.width]
                                        | image.mask[i + image.width])
                                == 0) {
                    double filtered = SkyNoise.fourthDifference(image.pixels, i, image.width);
                    light[count] = (level(i) - sky) / sigma;
                    glare[count] = (brightest(i) - sky) / sigma;
                    power[count] = filtered * filtered / skyPower;
                    count += light[count] > 2 && Double.isFinite(power[count]) ? 1 : 0;
                }
            }
        }
    }

    private double brightest(int centre) {
        float most = image.pixels[centre];
        for (int j = 0, i = centre - 2 * image.width; j < 5; j++, i += image.width) {
            for (int k = i - 2; k <= i + 2; k++) {
                most = image.pixels[k] > most ? image.pixels[k] : most;
            }
        }
        return most;
    }

    private double level(int centre) {
        float[] p = image.pixels;
        double sum = 0;
        for (int j = 0, i = centre - 2 * image.width; j < 5; j++, i += image.width) {
            sum += SHARES[j]
                    * (SHARES[0] * (p[i - 2] + p[i + 2]) + SHARES[1] * (p[i - 1] + p[i + 1]) + SHARES[2] * p[i]);
        }
        return sum;
    }

    /**
     * The leak's shape is rough, so the slope is taken from the samples where it cannot rival the noise, and what is
     * taken off for it there counts as an error too.
     */
    private Optional<Gain> gain() {
        if (!fit()) {
            return Optional.empty();
        }
        double squares = 0;
        double excess = 0;
        double leaked = 0;
        double faintest = Math.max(slope, 3e-3);
        for (int round = 0; round < 3; round++) {
            squares = 0;
            excess = 0;
            leaked = 0;
            for (int k = 0; k < count; k++) {
                double expected = 1 + faintest * light[k];
                if (leak * glare[k] * glare[k] < LEAKY * expected) {
                    double weight = 0.5 * light[k] / (expected * expected);
                    squares += weight * light[k];
                    excess += weight * (Math.min(power[k], 16 * expected) - 1);
                    leaked += weight * leak * light[k] * light[k];
                }
            }
            leaked = Math.min(leaked, excess / 3);
            slope = (excess - leaked) / squares;
            faintest = Math.max(slope, 1e-3);
        }
        double formal = Math.sqrt(REDUNDANCY / squares) / slope;
        double confusion = 1.2 * leaked / squares / slope;
        double error = Math.sqrt(formal * formal + confusion * confusion + 0.05 * 0.05);
        return slope > 0 && formal < 0.5
                ? Optional.of(new Gain(1 / (slope * sigma), error, GainSource.STARS))
                : Optional.empty();
    }

    /** Fits power = 1 + slope x light + leak x light squared, with the weights of the last round's fit. */
    private boolean fit() {
        for (int round = 0; round < 4; round++) {
            Optional<LeastSquares.Fit> free = solve(2);
            Optional<LeastSquares.Fit> fit = free.isPresent() && free.get().coefficient(1) < 0 ? solve(1) : free;
            if (free.isEmpty() || fit.isEmpty()) {
                return false;
            }

            double[] fitted = fit.get().coefficients();
            slope = Math.max(0, fitted[0]);
            leak = fitted.length > 1 ? fitted[1] : 0;
        }
        return true;
    }

    private Optional<LeastSquares.Fit> solve(int unknowns) {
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
