package dia.pipeline.inspect;

import dia.api.Image;
import dia.pipeline.statistics.Robust;
import dia.pipeline.statistics.Selection;
import java.util.stream.IntStream;

/**
 * Measures the noise of the sky with high-pass filters on the darker half of a sample of 5 x 5 boxes.
 *
 * <p>Second differences along both axes remove nearly all starlight, even in a crowd, and give the variance of white
 * noise (Immerkær 1996). Resampled noise lacks the highest frequencies, which shows as a still lower result from fourth
 * differences; its variance is then taken from pixels farther apart. Every filter is orthogonal to the box's mean, so
 * choosing the darker boxes does not bias it.
 */
final class SkyNoise {
    private static final int SAMPLES = 24_000;
    private static final int FEWEST_SAMPLES = 4;
    private static final int LARGEST_MESH = 6;
    private static final int SAMPLES_PER_CELL = 400;
    private static final double CLIP = 3.5;
    private static final double CROWDED = 1.2;
    /** The share of a Gaussian's variance that lies within the clip. */
    private static final double KEPT = 0.9939;

    private final MaskedImage image;
    private final SmoothMap sky;
    private final int[] places;
    private int count;
    private final double[] second;
    private final double[] fourth;
    private final double[] spaced;
    private final double[] distant;
    private final double[] adjacent;
    private final double highPassVariance;
    private final boolean white;
    private final double variance;
    private final boolean chequered;
    private final double quantum;
    private final double depth;
    private boolean crowded;

    /** In a crowd, the variance of second differences on the brighter half of the boxes. */
    private double onLight;

    SkyNoise(MaskedImage image, SmoothMap sky, double quantum) {
        this.quantum = quantum;
        this.image = image;
        this.sky = sky;
        places = darkBoxes();
        second = new double[count];
        fourth = new double[count];
        spaced = new double[count];
        distant = new double[count];
        adjacent = new double[count];
        for (int k = 0; k < count; k++) {
            filter(k);
        }
        depth = crowded ? sky.median() - meanLevel() : 0;
        double near = meanSquare(second, count);
        highPassVariance = meanSquare(fourth, count);
        double fall = near / highPassVariance;
        double apart = meanSquare(spaced, count);
        chequered = count > 100 && near > 2 * apart;
        // In a crowd, starlight leaks through the second differences and would pass for correlated noise. Unlike that,
        // it grows with the light.
        boolean leaks = crowded && onLight > 1.5 * near;
        white = chequered || (leaks && fall > 1.5) || !(fall > 1.04 + 4 / Math.sqrt(count));
        if (white) {
            variance = chequered ? apart : crowded && fall > 1 ? highPassVariance : near;
        } else {
            double far = meanSquare(distant, count);
            double bound = fall > 4 && !crowded ? far : Math.min(far, apart);
            variance = Math.max(near, Math.min(bound, near * Math.pow(fall, leaks ? 1 : 4)));
        }
    }

    private int[] darkBoxes() {
        int across = (image.width - 3) / 2;
        int down = Math.max(0, image.height - 4);
        int step = (long) across * down > 8L * SAMPLES ? Math.max(3, image.width / 400) : 2;
        across = Math.max(0, (image.width - 5 + step) / step);
        int rows = Math.min(down, SAMPLES / Math.max(1, across) + 1);
        int[] boxes = new int[rows * across];
        double[] levels = new double[boxes.length];
        float[] skyRow = new float[image.width];
        int found = 0;
        for (int j = 0; j < rows; j++) {
            int y = 2 + (int) ((j + 0.5) * down / rows);
            sky.readRow(y, skyRow);
            for (int x = 2 + j % 2; x < image.width - 2; x += step) {
                boxes[found] = y * image.width + x;
                levels[found] = boxSum(image.pixels, boxes[found], image.width) / 25 - skyRow[x];
                found += MaskedImage.isValue(50 * levels[found]) ? 1 : 0;
            }
        }
        double median = Robust.median(levels, found);
        double low = Robust.quantile(levels, found, 0.15);
        // The mean of a box scatters by less than a pixel does, unless the sky is a carpet of stars.
        crowded = found > 1000 && median - low > CROWDED * Math.sqrt(roughVariance(boxes, levels, found, low));
        onLight = crowded ? onBrighter(boxes, levels, found, median) : 0;
        double limit = crowded ? Robust.quantile(levels, found, 0.2) : Math.max(median, -low);

        for (int k = 0; k < found; k++) {
            boxes[count] = boxes[k];
            count += levels[k] <= limit ? 1 : 0;
        }
        return boxes;
    }

    private double onBrighter(int[] boxes, double[] levels, int found, double least) {
        double[] values = IntStream.range(0, found)
                .filter(k -> levels[k] > least)
                .mapToDouble(k -> secondDifference(boxes[k]))
                .toArray();
        return meanSquare(values, values.length);
    }

    private double secondDifference(int i) {
        float[] p = image.pixels;
        return (curve(p, i - image.width, 1) - 2 * curve(p, i, 1) + curve(p, i + image.width, 1)) / 6;
    }

    private double meanLevel() {
        double[] levels = new double[Math.min(count, 1000)];
        for (int k = 0; k < levels.length; k++) {
            levels[k] = image.pixels[places[(int) ((long) k * count / levels.length)]];
        }
        return Robust.median(levels);
    }

    private double roughVariance(int[] boxes, double[] levels, int found, double limit) {
        double[] values = new double[500];
        int taken = 0;
        for (int k = 0; k < found && taken < values.length; k += 1 + found / 3000) {
            if (levels[k] <= limit) {
                values[taken++] = curve(image.pixels, boxes[k], 2) / Math.sqrt(6);
            }
        }
        return meanSquare(values, taken);
    }

    private static double boxSum(float[] p, int centre, int width) {
        double sum = 0;
        for (int i = centre - 2 * width; i <= centre + 2 * width; i += width) {
            sum += (double) p[i - 2] + p[i - 1] + p[i] + p[i + 1] + p[i + 2];
        }
        return sum;
    }

    /** Each filter has a unit sum of squares. */
    private void filter(int k) {
        float[] p = image.pixels;
        int i = places[k];
        int w = image.width;
        second[k] = secondDifference(i);
        spaced[k] = (curve(p, i - 2 * w, 2) - 2 * curve(p, i, 2) + curve(p, i + 2 * w, 2)) / 6;
        fourth[k] = fourthDifference(p, i, w);
        int diagonal = k % 2 == 0 ? 2 * w + 2 : 2 * w - 2;
        distant[k] = ((double) p[i + diagonal] - p[i - diagonal]) * Math.sqrt(0.5);
        adjacent[k] = ((double) p[i + (k % 2 == 0 ? 1 : w)] - p[i]) * Math.sqrt(0.5);
    }

    private static double curve(float[] p, int i, int lag) {
        return (double) p[i - lag] + p[i + lag] - 2.0 * p[i];
    }

    /** Fourth differences along both axes, scaled to keep the variance of white noise. */
    static double fourthDifference(float[] p, int i, int width) {
        double outer = fourth(p, i - 2 * width) + fourth(p, i + 2 * width);
        return (outer - 4 * (fourth(p, i - width) + fourth(p, i + width)) + 6 * fourth(p, i)) / 70;
    }

    private static double fourth(float[] p, int i) {
        return curve(p, i, 2) - 4 * curve(p, i, 1);
    }

    /** The variance of values centred on zero, without their outliers. */
    private double meanSquare(double[] values, int count) {
        double[] sizes = new double[Math.min(count, 1000)];
        for (int k = 0; k < sizes.length; k++) {
            sizes[k] = Math.abs(values[(int) ((long) k * count / sizes.length)]);
        }
        double reach = CLIP * Math.max(quantum, Robust.SIGMA_PER_MAD * Selection.median(sizes, sizes.length));
        double first = squaresWithin(values, count, reach > 0 ? reach : Double.POSITIVE_INFINITY);
        return squaresWithin(
                values, count, reach > 0 ? CLIP * Math.max(quantum, Math.sqrt(first)) : Double.POSITIVE_INFINITY);
    }

    private static double squaresWithin(double[] values, int count, double reach) {
        double sum = 0;
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (Math.abs(values[k]) <= reach) {
                sum += values[k] * values[k];
                kept++;
            }
        }
        return sum / kept / KEPT;
    }

    /** Whether enough boxes were free of bad pixels to measure anything. */
    boolean isMeasured() {
        return count >= FEWEST_SAMPLES;
    }

    double variance() {
        return variance;
    }

    /** How far below the sky's median lie the pixels that gave the variance: 0 except in a crowd. */
    double depth() {
        return depth;
    }

    /** Whether alternate pixels differ by far more than the noise, as those behind a mosaic of colour filters do. */
    boolean isChequered() {
        return chequered;
    }

    /** The variance of {@link #fourthDifference} on the sky. */
    double highPassVariance() {
        return highPassVariance;
    }

    double correlation() {
        return white ? 0 : Math.max(0, 1 - meanSquare(adjacent, count) / variance);
    }

    /** The median of another image over the pixels that were measured. */
    double medianOf(Image other) {
        double[] values = new double[Math.min(count, 2000)];
        for (int k = 0; k < values.length; k++) {
            int place = places[(int) ((long) k * count / values.length)];
            values[k] = other.get(place % image.width, place / image.width);
        }
        return Robust.median(values);
    }

    /** The variance over the law's across the frame; 1 unless it varies by well over the error of measuring it. */
    SmoothMap factor(NoiseLaw law) {
        int side = Math.min(LARGEST_MESH, (int) Math.sqrt((double) count / SAMPLES_PER_CELL));
        if (side < 2) {
            return SmoothMap.constant(image.grid, 1);
        }
        double[][] scaled = new double[side * side][Math.min(count, 3 * count / (side * side))];
        int[] filled = new int[side * side];
        double[] values = white && !chequered ? second : spaced;
        for (int k = 0; k < count; k++) {
            int x = places[k] % image.width;
            int y = places[k] / image.width;
            int cell = y * side / image.height * side + x * side / image.width;
            if (filled[cell] < scaled[cell].length) {
                scaled[cell][filled[cell]++] = values[k] / Math.sqrt(law.variance(sky.at(x, y)));
            }
        }
        double[] cells = new double[side * side];
        for (int cell = 0; cell < cells.length; cell++) {
            boolean enough = filled[cell] >= SAMPLES_PER_CELL / 3;
            cells[cell] = enough ? Math.log(meanSquare(scaled[cell], filled[cell])) : Double.NaN;
        }
        return significant(cells, side);
    }

    private SmoothMap significant(double[] logarithms, int side) {
        double centre = Robust.median(logarithms);
        double squares = 0;
        int known = 0;
        for (double value : logarithms) {
            squares += Double.isNaN(value) ? 0 : (value - centre) * (value - centre);
            known += Double.isNaN(value) ? 0 : 1;
        }
        // Overlapping boxes hold about half as many independent samples as their number.
        double chance = 4.0 * known / count;
        double share = 1 - chance / (squares / known);
        if (!(share > 0.7 && Double.isFinite(squares))) {
            return SmoothMap.constant(image.grid, 1);
        }
        double[] factors = new double[logarithms.length];
        for (int cell = 0; cell < factors.length; cell++) {
            factors[cell] = Math.exp(share * (logarithms[cell] - centre));
        }
        return new SmoothMap(image.grid, side, side, factors).filled().atLeast(0.7 * Robust.quantile(factors, 0));
    }
}
