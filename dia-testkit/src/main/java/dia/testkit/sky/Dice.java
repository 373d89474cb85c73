package dia.testkit.sky;

import java.util.SplittableRandom;

/** Seeded random numbers. The distributions are drawn here, since the JDK's differ from one release to the next. */
final class Dice {
    /** Above this mean, a normal distribution stands in for Poisson's. */
    private static final double MANY = 50;

    private final SplittableRandom random;
    private double spare = Double.NaN;

    Dice(long seed) {
        random = new SplittableRandom(seed);
    }

    /** Numbers that are unrelated to those of the same seed's other streams. */
    Dice(long seed, long stream) {
        this(new SplittableRandom(seed).nextLong() + stream);
    }

    double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    double logBetween(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    int below(int limit) {
        return random.nextInt(limit);
    }

    /** Marsaglia's polar method. */
    double normal() {
        if (!Double.isNaN(spare)) {
            double value = spare;
            spare = Double.NaN;
            return value;
        }
        while (true) {
            double u = between(-1, 1);
            double v = between(-1, 1);
            double square = u * u + v * v;
            if (square > 0 && square < 1) {
                double factor = Math.sqrt(-2 * Math.log(square) / square);
                spare = v * factor;
                return u * factor;
            }
        }
    }

    double poisson(double mean) {
        if (mean > MANY) {
            return mean + Math.sqrt(mean) * normal();
        }
        double limit = Math.exp(-mean);
        int count = 0;
        for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
            count++;
        }
        return count;
    }
}
