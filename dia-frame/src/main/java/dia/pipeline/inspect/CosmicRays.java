package dia.pipeline.inspect;

import static dia.pipeline.inspect.Sharpness.STEP_X;
import static dia.pipeline.inspect.Sharpness.STEP_Y;

import dia.api.MaskBit;
import java.util.Arrays;

/**
 * Finds the pixels that break the bounds of {@link Sharpness} in some direction by more than the noise: cosmic rays and
 * hot pixels. Less evidence is asked of a hit's neighbours, so that a track is followed to its faint end. In an
 * undersampled frame the bounds near zero, and only the starkest hits are found.
 */
final class CosmicRays {
    private static final double FIRST_THRESHOLD = 5;
    private static final double NEIGHBOUR_THRESHOLD = 2.3;
    /** Where values are coarsely rounded or count single photons, a hit is at least this many steps high. */
    private static final int LEAST_STEPS = 12;

    /** A hit lies on blank sky if this many of the 25 pixels around it do. */
    private static final int BLANK = 12;

    private static final int ROUNDS = 16;
    private static final int SPARED = MaskBit.SATURATED.value() | MaskBit.COSMIC_RAY.value();

    private final MaskedImage image;
    private final Background background;
    private final float[] bounds;
    private final double quantum;

    CosmicRays(MaskedImage image, Background background, float[] bounds, double quantum) {
        this.image = image;
        this.background = background;
        this.bounds = bounds;
        this.quantum = quantum;
    }

    /** Marks and interpolates the cosmic rays among the pixels that stand above the sky, and counts their pixels. */
    int repair(Outliers outliers) {
        Indices found = new Indices();
        for (int k = 0; k < outliers.sharp.size(); k++) {
            consider(outliers.sharp.get(k), FIRST_THRESHOLD, found);
        }
        Indices all = new Indices();
        for (int round = 0; round < ROUNDS && found.size() > 0; round++) {
            for (int k = 0; k < found.size(); k++) {
                image.flag(found.get(k), MaskBit.COSMIC_RAY);
            }
            for (int index : found.toArray()) {
                addSpill(index, found);
            }
            all.addAll(found);
            int[] near = around(found);
            refill(near);
            found = new Indices();
            for (int index : near) {
                consider(index, NEIGHBOUR_THRESHOLD, found);
            }
        }
        refill(all.toArray());
        return all.size();
    }

    /** The pixels within two of these, each once. */
    private int[] around(Indices hits) {
        Indices near = new Indices();
        for (int k = 0; k < hits.size(); k++) {
            for (int n = 0; n < 25; n++) {
                int x = hits.get(k) % image.width + n % 5 - 2;
                int y = hits.get(k) / image.width + n / 5 - 2;
                if (image.holds(x, y, 0)) {
                    near.add(y * image.width + x);
                }
            }
        }
        int[] sorted = near.toArray();
        Arrays.sort(sorted);
        int count = 0;
        for (int index : sorted) {
            if (count == 0 || sorted[count - 1] != index) {
                sorted[count++] = index;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    /** Interpolates the hits among these pixels afresh, for they may have leant on one that was found later. */
    private void refill(int[] pixels) {
        Indices hits = new Indices();
        for (int index : pixels) {
            if (image.has(index, MaskBit.COSMIC_RAY)) {
                image.set(index, Float.NaN);
                hits.add(index);
            }
        }
        new Interpolation(image, background).fillAll(hits);
    }

    private void consider(int index, double threshold, Indices hits) {
        int x = index % image.width;
        int y = index / image.width;
        double sky = background.sky().at(x, y);
        double sigma = Math.sqrt(variance(x, y, sky));
        if ((image.mask[index] & SPARED) == 0
                && image.pixels[index] - sky > Math.max(2.5 * sigma, LEAST_STEPS * quantum)
                && breaksBound(x, y, sky, threshold)
                && breaksBound(x, y, Math.min(sky, darkest(x, y) + 2 * sigma), threshold)) {
            hits.add(index);
        }
    }

    /** A quieter part of the frame is not trusted to be so, for too low a noise would let a hit grow without end. */
    private double variance(int x, int y, double value) {
        return background.law().variance(value)
                * Math.max(1, background.factor().at(x, y));
    }

    /**
     * The lowest of eight pixels around. In a crowd or a nebula the sky map lies above the dark gaps, and a star in one
     * would seem sharper than it is.
     */
    private double darkest(int x, int y) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < 8; k++) {
            int reach = k < 4 ? 3 : -3;
            int[] step = MaskedImage.DIRECTIONS[k % 4];
            float value = image.at(x + reach * step[0], y + reach * step[1]);
            least = value < least ? value : least;
        }
        return least;
    }

    /** On blank sky, the lower pixels beside a hit hold its spilled charge, however smooth they look without it. */
    private void addSpill(int hit, Indices hits) {
        int x = hit % image.width;
        int y = hit / image.width;
        double sky = background.sky().at(x, y);
        double sigma = Math.sqrt(variance(x, y, sky));
        int blank = 0;
        for (int n = 0; n < 25; n++) {
            blank += Math.abs(image.at(x + n % 5 - 2, y + n / 5 - 2) - sky) < 2 * sigma ? 1 : 0;
        }
        boolean stark = blank >= BLANK && image.pixels[hit] > sky + 7 * sigma;
        for (int n = 0; stark && n < 9; n++) {
            float value = image.at(x + n % 3 - 1, y + n / 3 - 1);
            int index = hit + (n / 3 - 1) * image.width + n % 3 - 1;
            if (value > sky + 2.5 * Math.max(sigma, quantum)
                    && value < image.pixels[hit]
                    && (image.mask[index] & SPARED) == 0) {
                image.flag(index, MaskBit.COSMIC_RAY);
                hits.add(index);
            }
        }
    }

    /** The noise is that of the sides, since a hit's own charge says nothing of the light beneath it. */
    private boolean breaksBound(int x, int y, double sky, double threshold) {
        double height = image.at(x, y) - sky;
        for (int d = 0; d < bounds.length; d++) {
            double pair = (double) image.at(x + STEP_X[d], y + STEP_Y[d]) + image.at(x - STEP_X[d], y - STEP_Y[d]);
            double sides = Math.max(0, pair / 2 - sky);
            double excess = bounds[d] * height - sides;
            if (excess > 0) {
                double variance = variance(x, y, sky + sides) + quantum * sides;
                if (excess > threshold * Math.sqrt(variance * (bounds[d] * bounds[d] + 0.5))) {
                    return true;
                }
            }
        }
        return false;
    }
}
