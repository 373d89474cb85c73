package dia.pipeline.inspect;

import dia.api.MaskBit;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;

/** Finds dead pixels, and thin columns that lie above or below their neighbours. */
final class DetectorDefects {
    private static final double DEAD = 6;
    /** Columns are compared in stretches of this many rows. */
    private static final int STRETCH = 32;
    /** A column is bad if it is this many of a pixel's standard deviations out, over this many stretches. */
    private static final double OFFSET = 1.2;

    private static final int STRETCHES = 3;
    /** Stars may hide a bad column for this many stretches in a row. */
    private static final int GAP = 2;

    private final MaskedImage image;
    private final Background background;
    private final SmoothMap roughness;
    /** For each column: in how many stretches it has stood out, with a sign, and the first and last of them. */
    private final int[] runs;

    private final int[] firsts;
    private final int[] lasts;

    private DetectorDefects(MaskedImage image, Background background, SmoothMap roughness) {
        this.roughness = roughness;
        this.image = image;
        this.background = background;
        runs = new int[image.width];
        firsts = new int[image.width];
        lasts = new int[image.width];
    }

    /** Marks them as bad, and lists them. */
    static Indices blank(MaskedImage image, Background background, SmoothMap roughness, Indices low) {
        DetectorDefects search = new DetectorDefects(image, background, roughness);
        Indices bad = new Indices();
        for (int k = 0; k < low.size(); k++) {
            if (search.isDead(low.get(k) % image.width, low.get(k) / image.width)) {
                bad.add(low.get(k));
            }
        }
        search.findColumns(bad);
        for (int k = 0; k < bad.size(); k++) {
            image.blank(bad.get(k));
        }
        return bad;
    }

    /** A dead pixel lies far below the sky and below both sides, which a dark cloud or a gap in a crowd does not. */
    private boolean isDead(int x, int y) {
        double sky = background.sky().at(x, y);
        double limit = image.at(x, y) + DEAD * Math.max(Math.sqrt(background.variance(x, y, sky)), roughness.at(x, y));
        boolean across = Math.min(image.at(x - 3, y), image.at(x + 3, y)) > limit;
        return sky > limit && (across || Math.min(image.at(x, y - 3), image.at(x, y + 3)) > limit);
    }

    private void findColumns(Indices bad) {
        int stretches = image.height / STRETCH;

        float[] sums = new float[image.width];

        for (int stretch = 0; stretch <= stretches + GAP; stretch++) {
            Arrays.fill(sums, 0);
            for (int y = stretch * STRETCH; stretch < stretches && y < (stretch + 1) * STRETCH; y += 8) {
                addRows(image.pixels, y * image.width, sums);
            }
            followRuns(sums, stretch, bad);
        }
    }

    /** Adds every other row of eight. */
    private static void addRows(float[] pixels, int start, float[] sums) {
        int two = 2 * sums.length;
        for (int x = 0, i = start; x < sums.length; x++, i++) {
            sums[x] += pixels[i] + pixels[i + two] + pixels[i + 2 * two] + pixels[i + 3 * two];
        }
    }

    /** Counts, with a sign, the stretches for which each column has stood out, and judges each run as it ends. */
    private void followRuns(float[] sums, int stretch, Indices bad) {
        float limit = (float) Math.max(0.7 * OFFSET * background.law().skySigma() * STRETCH / 2, 3 * pattern(sums));
        for (int x = 2; x < sums.length - 2; x++) {
            float left = sums[x] - sums[x - 2];
            float right = sums[x] - sums[x + 2];
            int sign = left > limit && right > limit ? 1 : left < -limit && right < -limit ? -1 : 0;
            // A single column still stands out from the curve through its four neighbours where stars lie across it.
            float spike = sums[x] - (4 * (sums[x - 1] + sums[x + 1]) - sums[x - 2] - sums[x + 2]) / 6;
            sign = spike > 1.5f * limit ? 1 : spike < -1.5f * limit ? -1 : sign;
            if (sign != 0 || runs[x] != 0) {
                followRun(x, sign, stretch, bad);
            }
        }
    }

    private void followRun(int x, int sign, int stretch, Indices bad) {
        if (runs[x] != 0 && runs[x] * sign <= 0 && stretch - lasts[x] > GAP) {
            if (Math.abs(runs[x]) >= STRETCHES) {
                judge(x, firsts[x] * STRETCH, (lasts[x] + 1) * STRETCH, Integer.signum(runs[x]), bad);
            }
            runs[x] = 0;
        }
        if (sign != 0 && runs[x] * sign >= 0) {
            firsts[x] = runs[x] == 0 ? stretch : firsts[x];
            lasts[x] = stretch;
            runs[x] += sign;
        }
    }

    /** How much ordinary columns differ from their neighbours, as those of a CMOS sensor do. */
    private static double pattern(float[] sums) {
        double[] steps = new double[Math.min(64, sums.length - 4)];
        for (int k = 0; k < steps.length; k++) {
            int x = 2 + (int) ((long) k * (sums.length - 4) / steps.length);
            steps[k] = Math.abs(sums[x - 2] + sums[x + 2] - 4.0 * (sums[x - 1] + sums[x + 1]) + 6.0 * sums[x]);
        }
        // A quarter of a Gaussian's values lie within 0.32 sigma, and stars spoil the larger ones first.
        double quartile = Robust.quantile(steps, 0.25);
        return Double.isNaN(quartile) ? 0 : quartile / (0.32 * Math.sqrt(70));
    }

    /**
     * Stars in a line raise a few rows of a column, and a defect raises nearly all. A trail that runs along a column
     * is as wide as a star, so its light spreads to both sides.
     */
    private void judge(int x, int from, int to, int sign, Indices bad) {
        double[] offsets = new double[to - from];
        double[] nearer = new double[to - from];
        int clear = 0;
        for (int y = from; y < to; y++) {
            double sides = sides(x, y);
            clear += Double.isNaN(sides) ? 0 : 1;
            if (image.has(y * image.width + x, MaskBit.SATURATED) && sign > 0) {
                return;
            }
            offsets[y - from] = sign * (image.at(x, y) - sides);
            nearer[y - from] = sign * ((image.at(x - 1, y) + image.at(x + 1, y)) / 2 - sides);
        }
        double offset = Robust.median(offsets);
        boolean steady = Robust.quantile(offsets, 0.2) > 0.3 * offset
                && Robust.sigma(offsets) < 1.7 * background.law().skySigma() + 0.1 * offset;
        boolean thin = sign < 0 || Robust.median(nearer) < 0.55 * offset;
        if (offset > OFFSET * background.law().skySigma() && steady && thin && clear > STRETCH) {
            int last = end(x, to - 1, 1, sign * offset);
            for (int y = end(x, from, -1, sign * offset); y <= last; y++) {
                bad.add(y * image.width + x);
            }
        }
    }

    /** The mean of the pixels two columns away, or NaN where a star lies on them. */
    private double sides(int x, int y) {
        double mean = (image.at(x - 2, y) + image.at(x + 2, y)) / 2;
        return mean < background.sky().at(x, y) + 2.5 * roughness.at(x, y) ? mean : Double.NaN;
    }

    /** The row, within a stretch or two of the given one, up to which the column is best described as offset. */
    private int end(int x, int row, int step, double offset) {
        int best = row;
        double evidence = 0;
        double most = Double.NEGATIVE_INFINITY;
        for (int k = -STRETCH; k < 2 * STRETCH && image.holds(x, row + k * step, 0); k++) {
            int y = row + k * step;
            double share = (image.at(x, y) - sides(x, y)) / offset;
            evidence += Double.isNaN(share) ? 0 : Math.max(-1, Math.min(1, share - 0.4));
            if (evidence > most) {
                most = evidence;
                best = y;
            }
        }
        return best;
    }
}
