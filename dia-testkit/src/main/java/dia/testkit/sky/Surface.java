package dia.testkit.sky;

/** A quantity that varies across the frame, such as the transparency or the sky's brightness. It may be asked from several threads. */
@FunctionalInterface
public interface Surface {
    /** The value at the normalised coordinates η and ξ, which run from −½ to ½. */
    double at(double eta, double xi);

    static Surface constant(double value) {
        return (eta, xi) -> value;
    }

    /** A value at the centre, and how much it rises from one edge to the other along each axis. */
    static Surface plane(double centre, double alongX, double alongY) {
        return (eta, xi) -> centre + alongX * eta + alongY * xi;
    }

    /**
     * Patchy cloud, which no polynomial follows exactly: random waves one to three frames long.
     *
     * @param depth the most by which the value departs from the mean
     */
    static Surface clouds(long seed, double mean, double depth) {
        Dice dice = new Dice(seed);
        double[][] waves = new double[4][];
        for (int k = 0; k < waves.length; k++) {
            double number = 2 * Math.PI / dice.between(1, 3);
            double direction = dice.between(0, 2 * Math.PI);
            waves[k] = new double[] {
                number * Math.cos(direction), number * Math.sin(direction), dice.between(0, 2 * Math.PI)
            };
        }
        return (eta, xi) -> {
            double sum = 0;
            for (double[] wave : waves) {
                sum += Math.sin(wave[0] * eta + wave[1] * xi + wave[2]);
            }
            return mean + depth * sum / waves.length;
        };
    }
}
