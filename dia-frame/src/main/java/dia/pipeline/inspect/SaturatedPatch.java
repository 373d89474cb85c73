package dia.pipeline.inspect;

import dia.api.MaskBit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The saturated pixels of one star, with its bleed trail.
 *
 * @param x the column of the middle of its thickest part
 * @param y the row
 */
record SaturatedPatch(Indices pixels, double x, double y) {
    /** A bleed trail sags along its length; it is followed down to this share of a measured level. */
    private static final double TRAIL = 0.85;

    private static final double GRAZING = 0.05;
    private static final int LONGEST_ARM = 16;

    /**
     * Marks the pixels at or above the level, and those that the frame's mask already calls saturated.
     *
     * @param exact whether the level was given, so that no pixel below it may be marked
     */
    static List<SaturatedPatch> mark(MaskedImage image, Outliers outliers, double level, double sky, boolean exact) {
        List<SaturatedPatch> patches = new ArrayList<>();
        BitSet seen = new BitSet();
        double grazing = grazing(image, outliers, level, sky);
        for (int k = 0; level < Double.POSITIVE_INFINITY && k < outliers.high.size(); k++) {
            int seed = outliers.high.get(k);
            if (image.pixels[seed] >= level && !seen.get(seed)) {
                double low = exact ? level : sky + TRAIL * (level - sky);
                Indices pixels = image.patch(seed, low, Double.POSITIVE_INFINITY, seen, Integer.MAX_VALUE);
                if (!exact && isSpike(image, pixels, sky)) {
                    continue;
                }
                boolean grazes = !exact && pixels.size() == 1 && image.pixels[seed] < grazing;
                int row = seed / image.width;
                patches.add(grazes ? new SaturatedPatch(pixels, seed % image.width, row) : mark(image, pixels, exact));
            }
        }
        return patches;
    }

    /**
     * A level that was found from plateaus lies well under them, to be safe. A lone pixel just above it, and under the
     * value that this returns, has spilled nothing: its star is suspect, but keeps its pixels. At a converter's limit there is no such room.
     */
    private static double grazing(MaskedImage image, Outliers outliers, double level, double sky) {
        double highest = sky;
        for (int k = 0; k < outliers.high.size(); k++) {
            double value = image.pixels[outliers.high.get(k)];
            highest = value > highest ? value : highest;
        }
        return sky + Math.min((1 + GRAZING) * (level - sky), TRAIL * (highest - sky));
    }

    /** A hot pixel can reach the level too, but it has no light around it and is repaired like any other. */
    private static boolean isSpike(MaskedImage image, Indices pixels, double sky) {
        int x = pixels.get(0) % image.width;
        int y = pixels.get(0) / image.width;
        return pixels.size() <= 2 && image.beside(x, y) - sky < 0.05 * (image.at(x, y) - sky);
    }

    private static SaturatedPatch mark(MaskedImage image, Indices pixels, boolean exact) {
        for (int k = 0; k < pixels.size(); k++) {
            image.flag(pixels.get(k), MaskBit.SATURATED);
        }
        double sum = 0;
        double sumX = 0;
        double sumY = 0;
        int thin = 0;
        for (int k = 0; k < pixels.size(); k++) {
            int x = pixels.get(k) % image.width;
            int y = pixels.get(k) / image.width;
            int across = thickness(image, x, y, 1, 0);
            int along = thickness(image, x, y, 0, 1);
            double weight = Math.pow(Math.min(across, along), 6);
            sum += weight;
            sumX += weight * x;
            sumY += weight * y;
            thin += Math.max(across, along) > 2 * Math.min(across, along) + 2 ? 1 : 0;
        }
        // Charge spills into the pixels beside a bleed trail without filling them.
        for (int k = 0; !exact && thin > 0 && k < pixels.size(); k++) {
            int y = pixels.get(k) / image.width;
            image.flagDisc(pixels.get(k) % image.width, y, 1, MaskBit.SATURATED);
        }
        return new SaturatedPatch(pixels, sumX / sum, sumY / sum);
    }

    private static int thickness(MaskedImage image, int x, int y, int dx, int dy) {
        int length = 1;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int k = sign; Math.abs(k) <= LONGEST_ARM && isSaturated(image, x + k * dx, y + k * dy); k += sign) {
                length++;
            }
        }
        return length;
    }

    private static boolean isSaturated(MaskedImage image, int x, int y) {
        return image.holds(x, y, 0) && image.has(y * image.width + x, MaskBit.SATURATED);
    }

    /** The radius of a disc of the same area. */
    double radius() {
        return Math.sqrt(pixels.size() / Math.PI);
    }

    /** Marks the star's halo, which grows with the charge it lost, and the margins of its trail. */
    void markSurroundings(MaskedImage image, double fwhm) {
        image.flagDisc(x, y, 3 * radius() + 2.5 * fwhm, MaskBit.NEAR_SATURATION);
        for (int k = 0; k < pixels.size(); k++) {
            int column = pixels.get(k) % image.width;
            int row = pixels.get(k) / image.width;
            if (Math.hypot(column - x, row - y) > 2 * radius()) {
                image.flagDisc(column, row, 2 + 1.5 * fwhm, MaskBit.NEAR_SATURATION);
            }
        }
    }
}
