package dia.pipeline.inspect;

import dia.core.run.Execution;
import dia.pipeline.statistics.Selection;
import java.util.List;

/** The pixels far above or below the sky, found in one pass so that later steps need not scan the frame. */
final class Outliers {
    private static final double THRESHOLD = 5;

    final Indices high = new Indices();
    final Indices low = new Indices();
    /** The pixels that have no value. */
    final Indices missing = new Indices();
    /** The high pixels that {@link #findSharp} has picked out. */
    final Indices sharp = new Indices();

    private final Indices maxima = new Indices();
    /** The sky under each high pixel, as the bits of a float. */
    private final Indices skies = new Indices();

    static Outliers find(MaskedImage image, SmoothMap sky, double sigma, Execution execution) {
        List<Outliers> bands = execution.map(image.bands(), band -> {
            Outliers found = new Outliers();
            float[] skyRow = new float[image.width];
            for (int y = band * MaskedImage.BAND; y < Math.min(image.height, (band + 1) * MaskedImage.BAND); y++) {
                if (y % 8 == 0) {
                    sky.readRow(y + 3.5, skyRow);
                }
                found.scan(image.pixels, y * image.width, skyRow, (float) (THRESHOLD * sigma));
            }
            return found;
        });
        Outliers all = new Outliers();
        for (Outliers band : bands) {
            all.high.addAll(band.high);
            all.skies.addAll(band.skies);
            all.maxima.addAll(band.maxima);
            all.low.addAll(band.low);
            all.missing.addAll(band.missing);
        }
        return all;
    }

    private void scan(float[] pixels, int start, float[] sky, float limit) {
        for (int x = next(pixels, start, sky, 0, limit); x < sky.length; x = next(pixels, start, sky, x + 1, limit)) {
            note(pixels, start + x, sky.length, sky[x]);
        }
    }

    private static int next(float[] pixels, int start, float[] sky, int from, float limit) {
        for (int x = from; x < sky.length; x++) {
            float excess = pixels[start + x] - sky[x];
            if (!(excess <= limit && excess >= -limit)) {
                return x;
            }
        }
        return sky.length;
    }

    private void note(float[] pixels, int index, int width, float sky) {
        if (!MaskedImage.isValue(pixels[index])) {
            missing.add(index);
            return;
        }
        if (pixels[index] < sky) {
            low.add(index);
            return;
        }
        high.add(index);
        skies.add(Float.floatToRawIntBits(sky));
        if (isMaximum(pixels, index, width)) {
            maxima.add(index);
        }
    }

    /** Picks out the high pixels that break the bounds of {@link Sharpness} by more than a margin. */
    void findSharp(MaskedImage image, float[] bounds, double margin) {
        for (int k = 0; k < high.size(); k++) {
            int index = high.get(k);
            if (excess(image.pixels, index, image.width, Float.intBitsToFloat(skies.get(k)), bounds) > margin) {
                sharp.add(index);
            }
        }
    }

    /** Infinite in the first and last rows, which are left to the full test. */
    private static float excess(float[] p, int i, int w, float sky, float[] bounds) {
        if (i < 2 * w || i + 2 * w >= p.length) {
            return Float.POSITIVE_INFINITY;
        }
        float most = 0;
        float height = p[i] - sky;
        for (int d = 0; d < bounds.length; d++) {
            int step = Sharpness.STEP_Y[d] * w + Sharpness.STEP_X[d];
            float excess = bounds[d] * height + sky - (p[i - step] + p[i + step]) / 2;
            most = excess > most ? excess : most;
        }
        return most;
    }

    /**
     * The local maxima that have light on every side, as a star has and most cosmic rays have not; those with the most
     * come first.
     */
    int[] peaks(MaskedImage image, SmoothMap sky) {
        double[] keys = new double[maxima.size()];
        int[] kept = new int[maxima.size()];
        int count = 0;
        for (int k = 0; k < maxima.size(); k++) {
            kept[count] = middle(image.pixels, middle(image.pixels, maxima.get(k), image.width, 1), 1, image.width);
            keys[count] = -support(image, sky, kept[count]);
            count += keys[count] < 0 ? 1 : 0;
        }
        int[] peaks = Selection.ascendingOrder(keys, count);
        for (int k = 0; k < count; k++) {
            peaks[k] = kept[peaks[k]];
        }
        return peaks;
    }

    /** The first pixel of a flat top may be the tip of a bleed trail. Its star is where most light lies beside it. */
    private static int middle(float[] p, int first, int along, int across) {
        int best = first;
        for (int i = first + along; i + along + across < p.length && p[i] == p[first]; i += along) {
            best = p[i - across] + p[i + across] > p[best - across] + p[best + across] ? i : best;
        }
        return best;
    }

    /** The light beside a peak along its narrower axis, or 0 if that is next to none of its height. */
    private static double support(MaskedImage image, SmoothMap sky, int i) {
        float[] p = image.pixels;
        int y = i / image.width;
        double level = sky.at(i % image.width, y);
        double support = Math.min(p[i - 1] + p[i + 1], p[i - image.width] + p[i + image.width]) / 2 - level;
        return support > 0.08 * (p[i] - level) ? support : 0;
    }

    /** Of equal neighbours the first wins. Those that wrap round the frame's sides do no harm. */
    private static boolean isMaximum(float[] p, int i, int w) {
        float v = p[i];
        return i > w
                && i + w + 1 < p.length
                && v > p[i - 1]
                && v >= p[i + 1]
                && v > p[i - w]
                && v >= p[i + w]
                && v > p[i - w - 1]
                && v > p[i - w + 1]
                && v >= p[i + w - 1]
                && v >= p[i + w + 1];
    }
}
