package dia.pipeline.inspect;

import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Finds the level at which a frame saturates from the tops of its brightest stars. A converter's limit leaves several
 * exactly equal pixels. A full well, or a limit that a flat field has blurred, leaves a plateau or a bleed trail: far
 * wider than the top of a fainter star, with steep sides that no galaxy has.
 */
final class SaturationLevel {
    /** The top of a peak is what lies above this share of its height. */
    private static final double TOP = 0.85;
    /** The area of the top over that above half the height: 0.23 in a Gaussian, and less in a galaxy. */
    private static final double FLAT = 0.55;
    /** A saturated star is among the brightest, though a flat field may have lowered it to this share. */
    private static final double BRIGHT = 0.6;

    /** Vignetting can lower it to this share, which is believed if several stars are flat there. */
    private static final double VIGNETTED = 0.2;

    /** The level at the frame's centre is not put below this share of the lowest that was seen. */
    private static final double CENTRAL = 0.7;

    private static final int LARGEST_PATCH = 20_000;
    private static final int CANDIDATES = 200;
    private static final int CONTROLS = 15;

    private final MaskedImage image;
    private final Background background;
    private final int[] peaks;
    private final BitSet seen = new BitSet();

    private SaturationLevel(MaskedImage image, Background background, int[] peaks) {
        this.image = image;
        this.background = background;
        this.peaks = peaks;
        // A bit past the last pixel keeps the set from searching for its end whenever a patch is cleared.
        seen.set(image.pixels.length);
    }

    /** The level, or infinity if there is none. */
    static double find(
            MaskedImage image, Background background, int[] peaks, InspectionSettings settings, Warnings warnings) {
        if (settings.given().saturation().isPresent()) {
            return settings.given().saturation().getAsDouble();
        }
        SaturationLevel search = new SaturationLevel(image, background, peaks);
        double measured = peaks.length == 0 ? Double.POSITIVE_INFINITY : search.measure();
        double header = settings.header().saturation().orElse(Double.POSITIVE_INFINITY);
        double sky = background.law().skyLevel();
        double brightest = peaks.length == 0 ? sky : search.height(peaks[0]) + sky;
        if (header - sky < 20 * background.law().skySigma()
                || header - sky < 0.5 * (Math.min(measured, brightest) - sky)) {
            warnings.add(
                    "the header's saturation level of %.5g is ignored, since the sky is at %.5g and stars rise to %.5g"
                            + " unharmed. Give saturation to overrule this",
                    header, sky, Math.min(measured, brightest));
            return measured;
        }
        if (Double.isFinite(header) && measured < 0.7 * header) {
            warnings.add("stars saturate from %.5g, well below the header's %.5g", measured, header);
        }
        return Math.min(measured, header);
    }

    private double height(int peak) {
        return image.pixels[peak] - skyAt(peak);
    }

    private double skyAt(int peak) {
        int y = peak / image.width;
        return background.sky().at(peak % image.width, y);
    }

    private double measure() {
        double brightest = height(peaks[0]);
        double usualTop = Math.min(usualTop(BRIGHT * brightest), usualTop(VIGNETTED * brightest));
        usualTop = Double.isFinite(usualTop) ? usualTop : 2;
        List<Plateau> plateaus = new ArrayList<>();
        double[] lower = new double[CANDIDATES];
        int flats = 0;
        double highest = Double.NEGATIVE_INFINITY;
        double level = Double.POSITIVE_INFINITY;
        BitSet done = new BitSet();
        for (int k = 0; k < Math.min(CANDIDATES, peaks.length); k++) {
            int peak = peaks[k];
            double height = height(peak);
            float value = image.pixels[peak];
            double sigma = Math.sqrt(background.law().variance(value));
            if (done.get(peak)
                    || height < VIGNETTED * brightest
                    || height < 20 * background.law().skySigma()) {
                continue;
            }
            Indices top = image.patch(peak, value - (1 - TOP) * height, Double.POSITIVE_INFINITY, done, LARGEST_PATCH);
            double own = Double.POSITIVE_INFINITY;
            if (isClipped(peak, height, sigma)) {
                own = value - 0.02 * height;
            } else if (top.size() >= Math.max(6, 3 * usualTop) && top.size() > FLAT * area(peak, 0.5)) {
                own = median(top) - 0.03 * height;
            }
            if (Double.isFinite(own)) {
                highest = Math.max(highest, own);
                plateaus.add(plateau(peak, own));
            }
            if (height >= BRIGHT * brightest) {
                level = Math.min(level, own);
            } else if (Double.isFinite(own)) {
                lower[flats++] = own;
            }
        }
        level = flats < 3 ? level : Math.min(level, Robust.quantile(lower, flats, 0));
        // Where the plateaus differ, as under a flat field, the lowest is unlikely to have been among them.
        double doubt = Math.min(
                0.1 * (highest - level), 0.12 * (level - background.law().skyLevel()));
        return Double.isFinite(level) ? Math.min(level - doubt, Math.max(CENTRAL * level, central(plateaus))) : level;
    }

    /** @param offAxis the square of its distance from the frame's centre */
    private record Plateau(double offAxis, double level) {}

    private Plateau plateau(int peak, double level) {
        int row = peak / image.width;
        return new Plateau(
                Math.pow(peak % image.width - image.width / 2.0, 2) + Math.pow(row - image.height / 2.0, 2), level);
    }

    /**
     * Dividing by a vignetted flat field raises the level away from the centre. If the plateaus follow that law, this is
     * the level at the centre, where no star need have shown it; otherwise infinity.
     */
    private static double central(List<Plateau> plateaus) {
        LeastSquares equations = new LeastSquares(2);
        for (Plateau plateau : plateaus) {
            equations.add(new double[] {1, plateau.offAxis}, 1 / plateau.level, 1);
        }
        Optional<LeastSquares.Fit> fit = plateaus.size() < 3 ? Optional.empty() : equations.solve();
        if (fit.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double[] flats =
                plateaus.stream().mapToDouble(plateau -> 1 / plateau.level).toArray();
        double[] misses = plateaus.stream()
                .mapToDouble(plateau -> 1 / plateau.level - fit.get().at(new double[] {1, plateau.offAxis}))
                .toArray();
        boolean follow = Robust.sigma(misses) < Robust.sigma(flats) / 2;
        return follow && fit.get().coefficient(1) < 0 ? 1 / fit.get().coefficient(0) : Double.POSITIVE_INFINITY;
    }

    /** The level of a plateau. Its rim lies well below, where other stars are still sound. */
    private double median(Indices top) {
        double[] values = new double[top.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = image.pixels[top.get(k)];
        }
        return Robust.median(values);
    }

    /** Whole numbers can tie by chance where the noise is small, and a centred model star ties in four pixels. */
    private boolean isClipped(int peak, double height, double sigma) {
        float value = image.pixels[peak];
        if (value == 65535 || value == 32767) {
            return true;
        }
        int equal = size(image.patch(peak, value, value, seen, LARGEST_PATCH));
        return equal >= (sigma > 20 && value == Math.rint(value) && sigma > 1e-3 * height ? 3 : 5);
    }

    /** The area of the top of a star below this height, or infinity if no star is. */
    private double usualTop(double below) {
        double[] areas = new double[CONTROLS];
        int count = 0;
        for (int k = 0; k < peaks.length && count < CONTROLS; k++) {
            double height = height(peaks[k]);
            if (height < below && height > 20 * background.law().skySigma()) {
                areas[count++] = area(peaks[k], TOP);
            }
        }
        return count == 0 ? Double.POSITIVE_INFINITY : Robust.median(areas, count);
    }

    private int area(int peak, double share) {
        double low = skyAt(peak) + share * height(peak);
        return size(image.patch(peak, low, Double.POSITIVE_INFINITY, seen, 2 * LARGEST_PATCH));
    }

    private int size(Indices patch) {
        for (int k = 0; k < patch.size(); k++) {
            seen.set(patch.get(k), false);
        }
        return patch.size();
    }
}
