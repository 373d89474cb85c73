package dia.pipeline.inspect;

import dia.core.run.Execution;
import dia.pipeline.statistics.Selection;
import java.util.List;

/** The pixels far above or below the sky, found in one pass so that later steps need not scan the frame. */
final class Outliers {
    private static final double THRESHOLD = 5;

    final Indices high = new Indices();
    final Indices low = new Indices();

    static Outliers find(Canvas canvas, SmoothMap sky, double sigma, Execution execution) {
        List<Outliers> bands = execution.map(canvas.bands(), band -> {
            Outliers found = new Outliers();
            float[] skyRow = new float[canvas.width];
            for (int y = band * Canvas.BAND; y < Math.min(canvas.height, (band + 1) * Canvas.BAND); y++) {
                if (y % 4 == 0) {
                    sky.readRow(y + 1.5, skyRow);
                }
                found.scan(canvas.pixels, y * canvas.width, skyRow, (float) (THRESHOLD * sigma));
            }
            return found;
        });
        Outliers all = new Outliers();
        for (Outliers band : bands) {
            all.high.addAll(band.high);
            all.low.addAll(band.low);
        }
        return all;
    }

    private void scan(float[] pixels, int start, float[] sky, float limit) {
        for (int x = 0; x < sky.length; x++) {
            float excess = pixels[start + x] - sky[x];
            if (Math.abs(excess) > limit) {
                (excess > 0 ? high : low).add(start + x);
            }
        }
    }

    /**
     * The local maxima that have light on every side, as a star has and most cosmic rays have not; those with the most
     * come first.
     */
    int[] peaks(Canvas canvas, SmoothMap sky, int limit) {
        Indices found = new Indices();
        for (int k = 0; k < high.size(); k++) {
            if (isMaximum(canvas.pixels, high.get(k), canvas.width)) {
                found.add(high.get(k));
            }
        }
        double[] keys = new double[found.size()];
        int[] kept = new int[found.size()];
        int count = 0;
        for (int k = 0; k < found.size(); k++) {
            int i = found.get(k);
            int x = i % canvas.width;
            int y = i / canvas.width;
            double level = sky.at(x, y);
            double across = canvas.at(x - 1, y) + canvas.at(x + 1, y);
            double support = Math.min(across, canvas.at(x, y - 1) + canvas.at(x, y + 1)) / 2 - level;
            if (support > 0.08 * (canvas.pixels[i] - level)) {
                kept[count] = i;
                keys[count++] = -support;
            }
        }
        int[] order = Selection.ascendingOrder(keys, count);
        int[] peaks = new int[Math.min(limit, count)];
        for (int k = 0; k < peaks.length; k++) {
            peaks[k] = kept[order[k]];
        }
        return peaks;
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
