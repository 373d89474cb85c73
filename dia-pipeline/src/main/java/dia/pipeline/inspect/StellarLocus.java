package dia.pipeline.inspect;

import dia.api.MaskBit;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures the PSF from the brightest peaks. Stars share one shape, while galaxies and blends are wider and each
 * different, so the stars are the narrowest well-filled clump among the shapes.
 */
final class StellarLocus {
    /** The width taken when a frame has no star. */
    private static final double GUESSED_SIGMA = 1.5;

    private static final int SOURCES = 150;
    private static final int ROUNDS = 10;
    /** Anything narrower lies within one pixel. */
    private static final double NARROWEST = 0.38;

    private static final double WIDEST = 25;
    /** Shapes that differ by less than this share belong to one clump. */
    private static final double CLUMP = 0.12;

    private record Source(double x, double y, SecondMoments shape, double wings, double signalToNoise) {
        double weight() {
            return Math.min(signalToNoise, 100);
        }
    }

    private final Canvas canvas;
    private final Background background;
    private final GaussianWindow window;
    private final List<Source> sources = new ArrayList<>();

    private StellarLocus(Canvas canvas, Background background) {
        this.canvas = canvas;
        this.background = background;
        this.window = new GaussianWindow(canvas);
    }

    /** Measures the sources at these pixels, which come brightest first. */
    static Psf measure(Canvas canvas, Background background, int[] peaks) {
        StellarLocus locus = new StellarLocus(canvas, background);
        for (int k = 0, tried = 0; k < peaks.length && locus.sources.size() < SOURCES && tried < 3 * SOURCES; k++) {
            int x = peaks[k] % canvas.width;
            int y = peaks[k] / canvas.width;
            if (!canvas.has(peaks[k], MaskBit.SATURATED) && !locus.isKnown(x, y)) {
                tried++;
                Source source = locus.fit(x, y);
                if (source != null && !locus.isKnown(source.x(), source.y())) {
                    locus.sources.add(source);
                }
            }
        }
        return locus.sources.isEmpty() ? new Psf(SecondMoments.round(GUESSED_SIGMA), 0, 0, 0) : locus.psf();
    }

    private boolean isKnown(double x, double y) {
        for (Source source : sources) {
            double dx = x - source.x();
            double dy = y - source.y();
            if (dx * dx + dy * dy < 2 * source.shape().minor()) {
                return true;
            }
        }
        return false;
    }

    /** Adapts the window to the source until the two agree. */
    private @Nullable Source fit(int startX, int startY) {
        double x = startX;
        double y = startY;
        double sky = background.sky().at(x, y);
        double half = (canvas.at(startX, startY) + sky) / 2;
        int narrower = Math.min(extent(startX, startY, 1, 0, half), extent(startX, startY, 0, 1, half));
        SecondMoments shape = SecondMoments.round(Math.max(1, narrower / SecondMoments.FWHM_PER_SIGMA));
        double level = sky;
        for (int round = 0; round < ROUNDS; round++) {
            window.match(shape);
            level = round < ROUNDS / 2 ? window.background(x, y) : level;
            if (!window.look(x, y, level)) {
                return null;
            }
            SecondMoments next = window.shape();
            double dx = window.offsetX(shape);
            double dy = window.offsetY(shape);
            SecondMoments change = next.minus(shape);
            double moved = Math.max(Math.abs(change.major()), Math.abs(change.minor())) + dx * dx + dy * dy;
            x += dx;
            y += dy;
            shape = next;
            if (!(shape.major() < WIDEST * WIDEST
                    && Math.hypot(x - startX, y - startY) < 1 + 2 * Math.sqrt(shape.major()))) {
                return null;
            }
            if (moved < 0.01 * shape.major()) {
                return accept(x, y, shape, level);
            }
        }
        return null;
    }

    private int extent(int x, int y, int dx, int dy, double level) {
        int length = 1;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int k = sign; Math.abs(k) < WIDEST && canvas.at(x + k * dx, y + k * dy) > level; k += sign) {
                length++;
            }
        }
        return length;
    }

    private @Nullable Source accept(double x, double y, SecondMoments shape, double level) {
        double significance = window.signalToNoise(
                background.variance(x, y, level), background.law().gain());
        int column = (int) Math.round(x);
        int row = (int) Math.round(y);
        boolean usable = shape.minor() > NARROWEST * NARROWEST
                && window.missing() < 0.03
                && significance > 7
                && canvas.holds(column, row, 0)
                && !canvas.has(row * canvas.width + column, MaskBit.SATURATED);
        return usable ? new Source(x, y, shape, window.wings(), significance) : null;
    }

    private Psf psf() {
        double[] support = new double[sources.size()];
        double most = 0;
        for (int k = 0; k < support.length; k++) {
            for (Source other : like(sources.get(k).shape())) {
                support[k] += other.weight();
            }
            most = Math.max(most, support[k]);
        }
        SecondMoments centre = SecondMoments.round(2 * WIDEST);
        for (int k = 0; k < support.length; k++) {
            if (support[k] >= 0.6 * most && sources.get(k).shape().determinant() < centre.determinant()) {
                centre = sources.get(k).shape();
            }
        }
        List<Source> stars = like(centre);
        for (int round = 0; round < 3 && !like(typical(stars)).isEmpty(); round++) {
            stars = like(typical(stars));
        }
        centre = typical(stars);
        double[] wings = new double[stars.size()];
        double[] weights = new double[stars.size()];
        for (int k = 0; k < wings.length; k++) {
            wings[k] = stars.get(k).wings();
            weights[k] = stars.get(k).weight();
        }
        return new Psf(centre, Robust.weightedMedian(wings, weights, wings.length), scatter(centre), stars.size());
    }

    /** The sources whose width is that of the given shape in every direction. */
    private List<Source> like(SecondMoments shape) {
        List<Source> alike = new ArrayList<>();
        for (Source source : sources) {
            if (isAlike(shape, source.shape())) {
                alike.add(source);
            }
        }
        return alike;
    }

    /** The ratios of the variances along the two extreme directions are the eigenvalues of one over the other. */
    private static boolean isAlike(SecondMoments a, SecondMoments b) {
        double mean = (a.yy() * b.xx() + a.xx() * b.yy() - 2 * a.xy() * b.xy()) / (2 * a.determinant());
        double spread = Math.sqrt(Math.max(0, mean * mean - b.determinant() / a.determinant()));
        double limit = (1 + CLUMP) * (1 + CLUMP);
        return mean + spread < limit && mean - spread > 1 / limit;
    }

    private static SecondMoments typical(List<Source> stars) {
        int count = stars.size();
        double[][] moments = new double[3][count];
        double[] weights = new double[count];
        for (int k = 0; k < count; k++) {
            moments[0][k] = stars.get(k).shape().xx();
            moments[1][k] = stars.get(k).shape().xy();
            moments[2][k] = stars.get(k).shape().yy();
            weights[k] = stars.get(k).weight();
        }
        SecondMoments median = new SecondMoments(
                Robust.weightedMedian(moments[0], weights, count),
                Robust.weightedMedian(moments[1], weights, count),
                Robust.weightedMedian(moments[2], weights, count));
        return median.minor() > 0 ? median : stars.get(0).shape();
    }

    /** Blends and galaxies lie on the wide side, so the scatter is that of the narrow side. */
    private double scatter(SecondMoments centre) {
        double[] shortfalls = new double[sources.size()];
        int count = 0;
        for (Source source : sources) {
            shortfalls[count] = 1 - source.shape().sigma() / centre.sigma();
            count += shortfalls[count] >= 0 ? 1 : 0;
        }
        return count == 0 ? 0 : Robust.sigmaAbout(0, shortfalls, count);
    }
}
