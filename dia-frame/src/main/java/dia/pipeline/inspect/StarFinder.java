package dia.pipeline.inspect;

import dia.api.MaskBit;
import dia.core.run.Execution;
import dia.pipeline.inspect.Star.Flag;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.statistics.Selection;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures each peak of the detection map through a window matched to the PSF. */
final class StarFinder {
    private static final double PEAK_THRESHOLD = 4.5;
    private static final double LEAST_SIGNAL_TO_NOISE = 5;
    private static final int ROUNDS = 5;
    private static final int BAND = 32;

    private final MaskedImage image;
    private final Background background;
    private final Psf psf;
    private final DetectionMap map;
    /** The width of an undersampled star changes by this share with its place in a pixel. */
    private final double phaseScatter;
    /** Under half the share of its peak that the pixels beside a star hold. */
    private final double leastBeside;

    StarFinder(MaskedImage image, Background background, Psf psf, DetectionMap map) {
        this.image = image;
        this.background = background;
        this.psf = psf;
        this.map = map;
        this.leastBeside = 0.45 * Math.exp(-0.5 / psf.moments().minor());
        this.phaseScatter = Math.max(0, 0.6 / Math.sqrt(psf.moments().minor()) - 1);
    }

    /** The stars, brightest first. */
    List<Star> find(List<SaturatedPatch> saturated, Execution execution) {
        List<Star> stars = new ArrayList<>();
        for (SaturatedPatch patch : saturated) {
            stars.add(measureSaturated(patch));
        }
        for (List<Star> band : execution.map((map.height + BAND - 1) / BAND, this::findInBand)) {
            stars.addAll(band);
        }
        double[] keys = new double[stars.size()];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = -stars.get(k).flux();
        }
        List<Star> ranked = new ArrayList<>(stars.size());
        for (int k : Selection.ascendingOrder(keys, keys.length)) {
            ranked.add(stars.get(k));
        }
        return separate(ranked);
    }

    private List<Star> findInBand(int band) {
        List<Star> stars = new ArrayList<>();
        GaussianWindow window = new GaussianWindow(image);
        window.match(psf.moments());
        for (int j = Math.max(1, band * BAND); j < Math.min(map.height - 1, (band + 1) * BAND); j++) {
            for (int i : map.listed(j)) {
                Star star = isPeak(i, j) ? measure(window, i, j) : null;
                if (star != null) {
                    stars.add(star);
                }
            }
        }
        return stars;
    }

    private boolean isPeak(int i, int j) {
        float[] row = map.rows[j];
        float value = row[i];
        if (value <= PEAK_THRESHOLD * map.sigma || value <= row[i - 1] || value < row[i + 1]) {
            return false;
        }
        float[] below = map.rows[j - 1];
        float[] above = map.rows[j + 1];
        return value > below[i]
                && value > below[i - 1]
                && value > below[i + 1]
                && value >= above[i]
                && value >= above[i - 1]
                && value >= above[i + 1];
    }

    /** Where a parabola through the logarithms of three cells peaks, relative to the middle one. */
    private static double vertex(double before, double middle, double after) {
        double fall = Math.log(middle / Math.max(before, 0.05 * middle));
        double drop = Math.log(middle / Math.max(after, 0.05 * middle));
        return fall + drop > 0 ? (fall - drop) / (2 * (fall + drop)) : 0;
    }

    private @Nullable Star measure(GaussianWindow window, int i, int j) {
        float[] row = map.rows[j];
        double startX = map.position(i + vertex(row[i - 1], row[i], row[i + 1]));
        double startY = map.position(j + vertex(map.rows[j - 1][i], row[i], map.rows[j + 1][i]));
        double x = startX;
        double y = startY;
        double level = level(window, x, y);
        double variance = background.variance(x, y, level);
        double reach = 1.2 * Math.sqrt(psf.moments().major()) + 0.5;
        for (int round = 1; window.look(x, y, level); round++) {
            double dx = window.offsetX(psf.moments());
            double dy = window.offsetY(psf.moments());
            x += dx;
            y += dy;
            double significance =
                    window.signalToNoise(variance, background.law().gain());
            if ((x - startX) * (x - startX) + (y - startY) * (y - startY) > reach * reach) {
                return null;
            }
            // What is left after a step is about a tenth of it, and need only be below the position's error.
            if (round == ROUNDS || Math.abs(dx) + Math.abs(dy) < 0.03 + 2 * reach / significance) {
                return significance < LEAST_SIGNAL_TO_NOISE ? null : describe(window, x, y, level, significance);
            }
        }
        return null;
    }

    /** The sky map is the less noisy background, unless the ring shows the source to lie on other light. */
    private double level(GaussianWindow window, double x, double y) {
        double sky = background.sky().at(x, y);
        double ring = window.background(x, y);
        return ring > sky + 0.7 * background.law().skySigma() ? ring : sky;
    }

    private @Nullable Star describe(GaussianWindow window, double x, double y, double level, double significance) {
        int column = (int) Math.round(x);
        int row = (int) Math.round(y);
        float centre = image.at(column, row);
        int spoiled = MaskBit.SATURATED.value() | MaskBit.STREAK.value();
        if (Float.isNaN(centre) || (image.mask[row * image.width + column] & spoiled) != 0) {
            return null;
        }
        // What a repair leaves of a cosmic ray is no star.
        if (image.has(row * image.width + column, MaskBit.COSMIC_RAY) && significance < 2 * LEAST_SIGNAL_TO_NOISE) {
            return null;
        }
        SecondMoments shape = window.shape();
        double tolerance = 1.2 + 2 * psf.widthScatter() + 4 / significance + phaseScatter;
        SecondMoments excess = shape.minus(psf.moments().times(tolerance * tolerance));
        int flags = window.missing() > 0.02 ? Flag.INCOMPLETE.bit() : 0;
        if (shape.sigma() > tolerance * psf.moments().sigma()) {
            flags |= Flag.EXTENDED.bit();
        } else if (excess.major() > 0) {
            flags |= Flag.BLENDED.bit();
        }
        double beside = (double) image.at(column - 1, row)
                + image.at(column + 1, row)
                + image.at(column, row - 1)
                + image.at(column, row + 1);
        flags |= beside / 4 - level < leastBeside * (centre - level) ? Flag.SHARP.bit() : 0;
        double flux = window.flux(psf.moments()) * psf.totalPerGaussianFlux();
        return new Star(x, y, new Star.Light(flux, centre - level, significance), shape, flags);
    }

    /** The wings still show the centre, to a window as wide as the flat top. */
    private Star measureSaturated(SaturatedPatch patch) {
        GaussianWindow window = new GaussianWindow(image);
        SecondMoments shape = psf.moments().plus(SecondMoments.round(Math.min(patch.radius(), 3 * psf.fwhm()) / 2));
        window.match(shape);
        double x = patch.x();
        double y = patch.y();
        double sky = background.sky().at(x, y);
        for (int round = 0; round < ROUNDS && window.look(x, y, sky); round++) {
            x += window.offsetX(shape);
            y += window.offsetY(shape);
        }
        if (!(Math.hypot(x - patch.x(), y - patch.y()) < 1 + psf.fwhm() / 2)) {
            x = patch.x();
            y = patch.y();
        }
        double top = image.pixels[patch.pixels().get(0)] - sky;
        double area = 2 * Math.PI * Math.sqrt(psf.moments().determinant());
        double flux = Math.abs(top) * (patch.pixels().size() + area) * psf.totalPerGaussianFlux();
        double significance = flux
                / Math.sqrt(2 * area * background.law().skyVariance()
                        + flux / background.law().gain());
        return new Star(x, y, new Star.Light(flux, top, significance), shape, Flag.SATURATED.bit());
    }

    /** Drops a second finding of the same star, and flags the stars to whose light a neighbour adds. */
    private List<Star> separate(List<Star> ranked) {
        double reach = 3 * psf.majorFwhm();
        PointIndex index = new PointIndex(ranked, Star::x, Star::y, image.grid, reach);
        List<Star> kept = new ArrayList<>(ranked.size());
        int[] near = new int[64];
        SecondMoments overlap = psf.moments().times(2.5);
        for (int k = 0; k < ranked.size(); k++) {
            Star star = ranked.get(k);
            double added = 0;
            boolean repeated = false;
            for (int n = index.within(star.x(), star.y(), reach, near) - 1; n >= 0; n--) {
                Star other = ranked.get(near[n]);
                double dx = other.x() - star.x();
                double dy = other.y() - star.y();
                double distance = (overlap.yy() * dx * dx - 2 * overlap.xy() * dx * dy + overlap.xx() * dy * dy)
                        / overlap.determinant();
                repeated |= near[n] < k && distance < 0.6;
                added += near[n] == k || distance < 0.6 ? 0 : other.flux() * Math.exp(-distance / 2);
            }
            if (!repeated) {
                kept.add(added > 0.01 * star.flux() ? star.with(Flag.BLENDED) : star);
            }
        }
        return kept;
    }
}
