package dia.pipeline.inspect;

import java.util.BitSet;

/**
 * Finds the areas that other software filled with one value, usually zero: the borders of a shifted frame, the gaps of
 * a mosaic. Noise makes a long run of equal pixels improbable, and the frame's own rate of ties says how long.
 */
final class FilledAreas {
    private static final int SHORTEST_RUN = 8;
    private static final int LAG = SHORTEST_RUN / 2;
    /** Runs are looked for at every so many pixels, which finds any patch 4 by 8 and any line 20 long. */
    private static final int STRIDE = 16;

    private final MaskedImage image;
    private final PixelCensus census;

    FilledAreas(MaskedImage image, PixelCensus census) {
        this.image = image;
        this.census = census;
    }

    /** Marks the filled areas as bad. */
    void blank() {
        double tieRate = census.tieRate();
        if (tieRate > 0.3) {
            return;
        }
        // A model's sky is one value too, so only zeros count there, and only if they lie far below the rest.
        boolean noiseless = census.isNoiseless();

        if (noiseless && !(census.quantile(0.1) > 0.5 * Math.abs(census.quantile(0.5)))) {
            return;
        }
        // Runs above the sky are the flat tops of saturated stars.
        double ceiling = noiseless ? Double.NEGATIVE_INFINITY : census.quantile(0.9);
        int run = Math.max(SHORTEST_RUN, 1 + (int) (Math.log(1e-4 / image.pixels.length) / Math.log(2 * tieRate)));
        Indices seeds = new Indices();
        for (int y = 0; y < image.height; y++) {
            findTies(y * image.width + y % 4 * STRIDE / 4, (y + 1) * image.width - LAG, STRIDE, LAG, seeds);
            if (y % STRIDE == 0 && y + LAG < image.height) {
                findTies(y * image.width, (y + 1) * image.width, 1, LAG * image.width, seeds);
            }
        }
        BitSet seen = new BitSet();
        Indices fringe = new Indices();
        for (int k = 0; k < seeds.size(); k++) {
            int seed = seeds.get(k);
            float value = image.pixels[seed];
            if ((value == 0 || value <= ceiling) && (runLength(seed, 1, 0) >= run || runLength(seed, 0, 1) >= run)) {
                blankPatch(image.patch(seed, value, value, seen, Integer.MAX_VALUE), fringe);
            }
        }
        for (int k = 0; k < fringe.size(); k++) {
            image.blank(fringe.get(k));
        }
    }

    private void findTies(int start, int end, int step, int lag, Indices seeds) {
        float[] pixels = image.pixels;
        for (int i = start; i < end; i += step) {
            if (pixels[i] == pixels[i + lag] && pixels[i] == pixels[i + lag / 2]) {
                seeds.add(i);
            }
        }
    }

    private int runLength(int seed, int dx, int dy) {
        int x = seed % image.width;
        int y = seed / image.width;
        int length = 1;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int k = sign; image.at(x + k * dx, y + k * dy) == image.pixels[seed]; k += sign) {
                length++;
            }
        }
        return length;
    }

    /** The pixels beside a border are often part fill and part sky, so they go too. */
    private void blankPatch(Indices patch, Indices fringe) {
        int onEdge = 0;
        for (int k = 0; k < patch.size(); k++) {
            image.blank(patch.get(k));
            onEdge += image.holds(patch.get(k) % image.width, patch.get(k) / image.width, 1) ? 0 : 1;
        }
        for (int k = 0; onEdge >= SHORTEST_RUN && k < patch.size(); k++) {
            for (int n = 0; n < 9; n++) {
                int x = patch.get(k) % image.width + n % 3 - 1;
                int y = patch.get(k) / image.width + n / 3 - 1;
                if (!Float.isNaN(image.at(x, y))) {
                    fringe.add(y * image.width + x);
                }
            }
        }
    }
}
