package dia.pipeline.inspect;

import dia.api.MaskBit;

/**
 * Fills thin gaps from the good pixels on both sides, along whichever directions cross the gap soonest. A cubic through
 * the logarithm of the light follows a star's core, which is nearly a parabola there.
 */
final class Interpolation {
    /** The widest gap, in pixels, that is filled when nothing is known of what it held. */
    private static final int THIN = 3;

    private static final int WIDEST_HIT = 8;

    private final MaskedImage image;
    private final Background background;
    private final double softening;

    Interpolation(MaskedImage image, Background background) {
        this.image = image;
        this.background = background;
        this.softening = 10 * background.law().skySigma();
    }

    /** Interpolates those of the missing pixels that are bad and lie in thin gaps, and marks them as repaired instead. */
    void repairThinGaps(Indices missing) {
        Indices bad = new Indices();
        for (int k = 0; k < missing.size(); k++) {
            if ((image.mask[missing.get(k)] & MaskBit.UNUSABLE) == MaskBit.BAD.value()) {
                bad.add(missing.get(k));
            }
        }
        float[] values = estimates(bad, THIN, 2);
        for (int k = 0; k < values.length; k++) {
            if (!Float.isNaN(values[k])) {
                image.set(bad.get(k), values[k]);
                image.unflag(bad.get(k), MaskBit.BAD);
                image.flag(bad.get(k), MaskBit.REPAIRED);
            }
        }
    }

    /** Interpolates these missing pixels; one that has no good neighbours takes the sky's value. */
    void fillAll(Indices missing) {
        float[] values = estimates(missing, WIDEST_HIT, 4);
        for (int k = 0; k < values.length; k++) {
            int y = missing.get(k) / image.width;
            double sky = background.sky().at(missing.get(k) % image.width, y);
            image.set(missing.get(k), Float.isNaN(values[k]) ? (float) sky : values[k]);
        }
    }

    private float[] estimates(Indices missing, int widest, int directions) {
        float[] values = new float[missing.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = estimate(missing.get(k) % image.width, missing.get(k) / image.width, widest, directions);
        }
        return values;
    }

    private float estimate(int x, int y, int widest, int directions) {
        double sum = 0;
        double weights = 0;
        for (int d = 0; d < directions; d++) {
            int dx = MaskedImage.DIRECTIONS[d][0];
            int dy = MaskedImage.DIRECTIONS[d][1];
            int before = distance(x, y, -dx, -dy, widest);
            int after = before > widest ? before : distance(x, y, dx, dy, widest);
            if (before + after - 1 <= widest) {
                double span = (double) before * after * (dx * dx + dy * dy);
                double weight = 1 / (span * span * span);
                sum += weight * along(x, y, dx, dy, before, after);
                weights += weight;
            }
        }
        return (float) (sum / weights);
    }

    /** How many steps lead to a good pixel, or more than the limit. */
    private int distance(int x, int y, int dx, int dy, int limit) {
        int steps = 1;
        while (steps <= limit && Float.isNaN(image.at(x + steps * dx, y + steps * dy))) {
            steps++;
        }
        return steps;
    }

    private double along(int x, int y, int dx, int dy, int before, int after) {
        double floor = background.sky().at(x, y) - softening;
        int[] nodes = {-before - 1, -before, after, after + 1};
        double[] light = new double[nodes.length];
        for (int n = 0; n < nodes.length; n++) {
            light[n] = image.at(x + nodes[n] * dx, y + nodes[n] * dy) - floor;
        }
        double straight = (light[1] * after + light[2] * before) / (before + after);
        double logarithm = 0;
        for (int n = 0; n < nodes.length; n++) {
            double share = 1;
            for (int m = 0; m < nodes.length; m++) {
                share *= m == n ? 1 : (double) nodes[m] / (nodes[m] - nodes[n]);
            }
            logarithm += share * Math.log(light[n]);
        }
        // On the sky a cubic only amplifies the noise; beside another defect it can run wild.
        double curved = Math.exp(logarithm);
        boolean follows = straight > 1.3 * softening && curved > straight / 4 && curved < 4 * straight;
        return floor + (follows ? curved : straight);
    }
}
