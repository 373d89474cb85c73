package dia.pipeline.arrangement;

import dia.api.Image;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * What a model leaves around every bright star alike, as a share of the star's peak: the weighted median of their residuals,
 * which no neighbour, variable or defect enters. It shows a tail, a halo or a second image that the kernel does not reach. Immutable.
 */
public final class StackedResidual {
    /** So many stars cut the noise enough, and fainter ones add little. */
    public static final int STARS = 24;

    /** It takes this many to outvote one, so none weighs more than the last of them. */
    private static final int QUORUM = 4;

    /** A stamp has some hundreds of independent values, among which chance gives none as high. */
    private static final double SIGNIFICANT = 5;

    /**
     * A peak or a trough.
     *
     * @param dx from the star, in pixels
     * @param share of the star's peak; negative where the model has too much light
     */
    public record Feature(int dx, int dy, double share) {
        public double distance() {
            return Math.hypot(dx, dy);
        }
    }

    /**
     * The residual around one star.
     *
     * @param residual a square with the star at its centre; NaN where it is not known
     * @param peak the star's height above the sky
     */
    public record Star(Image residual, double peak) {}

    private final List<Feature> significant = new ArrayList<>();
    private final List<Feature> pixels = new ArrayList<>();

    public StackedResidual(List<Star> all) {
        List<Star> stars = all.stream()
                .filter(star -> star.peak > 0)
                .sorted(Comparator.comparingDouble(star -> -star.peak))
                .toList();
        if (stars.size() < QUORUM) {
            return;
        }
        Image stack = median(stars);
        Image smooth = stack.with((x, y) -> smoothed(stack, x, y));
        double[] values = smooth.toDoubleArray();
        double least = SIGNIFICANT * Robust.sigma(values);
        int side = stack.width();
        for (int i = 0; i < values.length; i++) {
            if (Double.isFinite(values[i])) {
                pixels.add(new Feature(i % side - side / 2, i / side - side / 2, stack.get(i % side, i / side)));
            }
            if (Math.abs(values[i]) > least) {
                significant.add(new Feature(i % side - side / 2, i / side - side / 2, values[i]));
            }
        }
        significant.sort(Comparator.comparingDouble(feature -> -Math.abs(feature.share)));
    }

    /** How far a stamp should reach: as far as a tail that a kernel might still follow. */
    public static int reach(double fwhm) {
        return (int) Math.min(Widths.MOST_RADIUS, Math.ceil(6 * fwhm));
    }

    private static Image median(List<Star> stars) {
        double[] levels = stars.stream()
                .mapToDouble(star -> Robust.median(star.residual.toDoubleArray()))
                .toArray();
        double[] weights = stars.stream()
                .mapToDouble(star -> Math.pow(Math.min(star.peak, stars.get(QUORUM - 1).peak), 2))
                .toArray();
        double[] shares = new double[levels.length];
        return Image.floats(stars.get(0).residual.grid(), (x, y) -> {
            for (int i = 0; i < shares.length; i++) {
                shares[i] = (stars.get(i).residual.get(x, y) - levels[i]) / stars.get(i).peak;
            }
            return Robust.weightedMedian(shares, weights, shares.length);
        });
    }

    /** By the binomial weights 1, 2, 1 along each axis; NaN on the rim. */
    private static double smoothed(Image image, int x, int y) {
        double sum = 0;
        for (int s = -1; s <= 1; s++) {
            for (int r = -1; r <= 1; r++) {
                sum += image.grid().contains(x + r, y + s)
                        ? (2 - Math.abs(r)) * (2 - Math.abs(s)) * image.get(x + r, y + s) / 16
                        : Double.NaN;
            }
        }
        return sum;
    }

    /** Whether the ring at a kernel's rim has more light than lies further out, by three standard errors. */
    public boolean hasHalo(int radius) {
        double[] ring = between(0.7 * radius, 1.4 * radius);
        double[] beyond = between(1.8 * radius, Double.POSITIVE_INFINITY);
        double error = Robust.sigma(beyond) * Math.sqrt(1.0 / ring.length + 1.0 / beyond.length);
        return (Arrays.stream(ring).sum() / ring.length - Arrays.stream(beyond).sum() / beyond.length) > 3 * error;
    }

    private double[] between(double from, double to) {
        return pixels.stream()
                .filter(pixel -> pixel.distance() >= from && pixel.distance() < to)
                .mapToDouble(Feature::share)
                .toArray();
    }

    /**
     * The significant features, the strongest first, as CLEAN takes them (Högbom 1974).
     *
     * @param apart the least distance of each from the star and from any stronger one
     */
    public List<Feature> features(double apart) {
        List<Feature> taken = new ArrayList<>();
        for (Feature next : significant) {
            if (next.distance() >= apart
                    && taken.stream().allMatch(one -> Math.hypot(one.dx - next.dx, one.dy - next.dy) >= apart)) {
                taken.add(next);
            }
        }
        return taken;
    }
}
