package dia.pipeline.periods;

import dia.api.plugin.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Made-up light curves of stars with a flux of 1,000 and noise of about 1. */
final class Survey {
    static final double START = 2_460_000.6;

    final double[] days;
    final Random random;
    private final double[] sigma;

    /** What may be wrong with a constant star's light curve. */
    enum Noise {
        WHITE,
        WRONG_ERRORS,
        OUTLIERS,
        HEAVY_TAILS,
        MISSING_EPOCHS,
        SHARED_TRENDS,
        NOISY_NIGHT,
        NIGHTLY_OFFSETS,
        RANDOM_WALK
    }

    private Survey(double[] days, Random random) {
        this.days = days;
        this.random = random;
        sigma = random.doubles(days.length, 0.7, 1.3).toArray();
    }

    /** Runs of six hours, in nights that are {@code apart} days from each other on average. */
    static Survey nights(int nights, int each, int apart, long seed) {
        Random random = new Random(seed);
        double[] days = new double[nights * each];
        for (int night = 0; night < nights; night++) {
            double dusk = START + night * apart + random.nextInt(apart) + 0.05 * random.nextDouble();
            for (int i = 0; i < each; i++) {
                days[night * each + i] = dusk + 0.25 * (i + 0.2 * random.nextDouble()) / each;
            }
        }
        return new Survey(days, random);
    }

    static Survey scattered(int epochs, double span, long seed) {
        Random random = new Random(seed);
        return new Survey(random.doubles(epochs, START, START + span).sorted().toArray(), random);
    }

    static Survey at(double[] days, long seed) {
        return new Survey(days, new Random(seed));
    }

    static DoubleUnaryOperator sine(double period, double amplitude) {
        return t -> amplitude * Math.cos(2 * Math.PI * t / period);
    }

    static DoubleUnaryOperator transits(double period, double epoch, double duration, double depth) {
        return t -> Math.abs(Math.IEEEremainder(t - epoch, period)) < duration / 2 ? -depth : 0;
    }

    /** @param signal a function of the days since {@link #START} */
    StarFluxes star(Noise noise, DoubleUnaryOperator signal) {
        double[] flux = new double[days.length];
        double[] error = sigma.clone();
        double colour = 3 * random.nextGaussian();
        double place = 2 * random.nextGaussian();
        double state = random.nextGaussian();
        for (int i = 0; i < days.length; i++) {
            double t = days[i] - START;
            double step = i == 0 ? 0 : days[i] - days[i - 1];
            double deviation = sigma[i] * random.nextGaussian();
            switch (noise) {
                case WHITE -> {}
                case WRONG_ERRORS -> error[i] *= 0.3 * Math.exp(0.5 * random.nextGaussian()) * (i == 5 ? 0.01 : 1);
                case OUTLIERS -> deviation += random.nextDouble() < 0.04 ? (random.nextInt(4) == 0 ? 50 : -10) : 0;
                case HEAVY_TAILS -> deviation /= Math.sqrt(-Math.log(random.nextDouble()));
                case MISSING_EPOCHS -> deviation = random.nextDouble() < 0.3 ? Double.NaN : deviation;
                case SHARED_TRENDS ->
                    deviation += (3 + colour) * Math.cos(2 * Math.PI * t) + place * Math.sin(2 * Math.PI * t / 0.11);
                case NOISY_NIGHT -> deviation *= i / (days.length / 10) == 4 ? 4 : 1;
                case NIGHTLY_OFFSETS -> {
                    state = step > 0.3 ? random.nextGaussian() : state;
                    deviation += 2 * state;
                }
                case RANDOM_WALK -> {
                    double memory = Math.exp(-step / 0.5);
                    state = memory * state + Math.sqrt(1 - memory * memory) * random.nextGaussian();
                    deviation += 3 * state;
                }
            }
            flux[i] = 1000 + signal.applyAsDouble(t) + deviation;
        }
        return new StarFluxes(flux, error);
    }

    List<StarFluxes> constant(Noise noise, int count) {
        List<StarFluxes> stars = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            stars.add(star(noise, t -> 0));
        }
        return stars;
    }

    /** A search among so many stars, which has learnt from 200 constant ones. */
    PeriodSearch search(Noise noise, int stars) {
        return new PeriodSearch(Arrays.copyOf(days, days.length), stars, constant(noise, 200), Options.none());
    }
}
