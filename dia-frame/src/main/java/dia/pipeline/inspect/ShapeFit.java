package dia.pipeline.inspect;

import dia.api.MaskBit;
import dia.pipeline.inspect.StellarLocus.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures the shapes of bright peaks when the PSF is not yet known, by adapting a window to each: adaptive moments
 * (Bernstein and Jarvis 2002).
 */
final class ShapeFit {
    private static final int ROUNDS = 10;
    /** Anything narrower lies within one pixel. */
    private static final double NARROWEST = 0.33;

    private static final double WIDEST = 25;

    private final MaskedImage image;
    private final Background background;
    private final GaussianWindow window;
    private final List<Source> sources = new ArrayList<>();

    ShapeFit(MaskedImage image, Background background) {
        this.image = image;
        this.background = background;
        this.window = new GaussianWindow(image);
    }

    /** The first unsaturated sources at these pixels whose standard deviation exceeds a least one in every direction. */
    List<Source> measure(int[] peaks, int wanted, double least) {
        for (int k = 0, tried = 0; k < peaks.length && sources.size() < wanted && tried < 4 * wanted; k++) {
            int x = peaks[k] % image.width;
            int y = peaks[k] / image.width;
            double half = (image.at(x, y) + background.sky().at(x, y)) / 2;
            int narrower = Math.min(extent(x, y, 1, 0, half), extent(x, y, 0, 1, half));
            if (!image.has(peaks[k], MaskBit.SATURATED) && narrower > 2 * least && !isKnown(x, y)) {
                tried++;
                Source source = fit(x, y, narrower);
                if (source != null && source.shape().minor() > least * least && !isKnown(source.x(), source.y())) {
                    sources.add(source);
                }
            }
        }
        return sources;
    }

    private boolean isKnown(double x, double y) {
        for (Source source : sources) {
            double dx = x - source.x();
            double dy = y - source.y();
            if (dx * dx + dy * dy < source.shape().xx() + source.shape().yy()) {
                return true;
            }
        }
        return false;
    }

    /** Adapts the window to the source until the two agree. */
    private @Nullable Source fit(int startX, int startY, double fwhm) {
        double x = startX;
        double y = startY;
        SecondMoments shape = SecondMoments.round(Math.max(1, fwhm / SecondMoments.FWHM_PER_SIGMA));
        double level = 0;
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
                return accept(x, y, shape, level, image.at(startX, startY) - level);
            }
        }
        return null;
    }

    private int extent(int x, int y, int dx, int dy, double level) {
        int length = 1;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int k = sign; Math.abs(k) < WIDEST && image.at(x + k * dx, y + k * dy) > level; k += sign) {
                length++;
            }
        }
        return length;
    }

    private @Nullable Source accept(double x, double y, SecondMoments shape, double level, double peak) {
        double significance = window.signalToNoise(
                background.variance(x, y, level), background.law().gain());
        int column = (int) Math.round(x);
        int row = (int) Math.round(y);
        boolean usable = shape.minor() > NARROWEST * NARROWEST
                && window.missing() < 0.03
                && significance > 7
                && image.holds(column, row, 0)
                && !image.has(row * image.width + column, MaskBit.SATURATED);
        return usable ? new Source(x, y, shape, window.wings(), peak, significance) : null;
    }
}
