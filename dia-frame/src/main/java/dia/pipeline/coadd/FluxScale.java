package dia.pipeline.coadd;

import dia.api.Grid;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.model.Term;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A registered frame's flux over the anchor's, as a polynomial of the position, from the same wide apertures on both. A
 * neighbour in an aperture counts alike in each, so crowding does no harm. Variable stars are weighted down.
 */
final class FluxScale {
    private static final double APERTURE_IN_FWHM = 3;
    private static final double ANNULUS = 1.5;
    private static final int MOST_STARS = 200;
    private static final int STARS_PER_TERM = 6;
    private static final double FLOOR = 0.01;
    private static final int SPOILED = MaskBit.UNUSABLE | MaskBit.STREAK.value();

    private record Ratio(double[] terms, double logarithm, double variance) {}

    private record Light(double flux, double variance) {}

    private final Grid grid;
    /** Of the logarithm. */
    private final double[] coefficients;

    private FluxScale(Grid grid, double... coefficients) {
        this.grid = grid;
        this.coefficients = coefficients;
    }

    static FluxScale constant(Grid grid, double scale) {
        return new FluxScale(grid, Math.log(scale));
    }

    /** @param fwhm the wider of the two frames' */
    static Optional<FluxScale> measure(Inspection anchor, Frame registered, double fwhm) {
        List<Ratio> ratios = new ArrayList<>();
        List<Star> stars = anchor.stars();
        for (int k = 0; k < Math.min(stars.size(), 4 * MOST_STARS) && ratios.size() < MOST_STARS; k++) {
            Star star = stars.get(k);
            Light first = light(anchor.frame(), registered, star, APERTURE_IN_FWHM * fwhm);
            Light second = light(registered, anchor.frame(), star, APERTURE_IN_FWHM * fwhm);
            double variance =
                    first.variance() / Math.pow(first.flux(), 2) + second.variance() / Math.pow(second.flux(), 2);
            if (first.flux() > 0 && second.flux() > 0 && variance < 0.01) {
                double[] terms = Surfaces.terms(anchor.grid(), star.x(), star.y());
                ratios.add(new Ratio(terms, Math.log(second.flux() / first.flux()), variance + FLOOR * FLOOR));
            }
        }
        return ratios.isEmpty() ? Optional.empty() : Optional.of(fit(anchor.grid(), ratios));
    }

    /**
     * NaN if the aperture has a bad pixel in either frame. The sky is the annulus's mean, in which neighbours also count
     * alike; a median would move with each frame's noise and seeing.
     */
    private static Light light(Frame frame, Frame other, Star star, double radius) {
        int reach = (int) Math.ceil(ANNULUS * radius);
        int outside = 0;
        int inside = 0;
        double ring = 0;
        double sum = 0;
        double variance = 0;
        for (int y = (int) star.y() - reach; y <= (int) star.y() + reach; y++) {
            for (int x = (int) star.x() - reach; x <= (int) star.x() + reach; x++) {
                boolean good = isGood(frame, x, y) && isGood(other, x, y);
                double squared = (x - star.x()) * (x - star.x()) + (y - star.y()) * (y - star.y());
                if (squared <= radius * radius) {
                    sum += good ? frame.pixels().get(x, y) : Double.NaN;
                    variance += good ? frame.variance().orElseThrow().get(x, y) : 0;
                    inside++;
                } else if (good && squared <= reach * reach) {
                    ring += frame.pixels().get(x, y);
                    outside++;
                }
            }
        }
        return new Light(sum - inside * ring / outside, 2 * variance);
    }

    private static boolean isGood(Frame frame, int x, int y) {
        return frame.pixels().grid().contains(x, y)
                && (frame.mask().orElseThrow().get(x, y) & SPOILED) == 0;
    }

    private static FluxScale fit(Grid grid, List<Ratio> ratios) {
        int degree = 2;
        while (degree > 0 && ratios.size() < STARS_PER_TERM * Term.count(degree)) {
            degree--;
        }
        double median =
                Robust.median(ratios.stream().mapToDouble(Ratio::logarithm).toArray());
        double[] coefficients = {median};
        for (int pass = 0; pass < 5; pass++) {
            LeastSquares equations = new LeastSquares(Term.count(degree));
            for (Ratio ratio : ratios) {
                double miss = ratio.logarithm() - Surfaces.sum(coefficients, ratio.terms());
                equations.add(ratio.terms(), ratio.logarithm(), 1 / (ratio.variance() + miss * miss / 4));
            }
            // Where no stars hold the scale, it stays near its mean.
            for (int k = 1; k < Term.count(degree); k++) {
                equations.damp(k, 1 / (0.1 * 0.1));
            }
            coefficients = equations.solve().map(LeastSquares.Fit::coefficients).orElse(coefficients);
        }
        return new FluxScale(grid, coefficients);
    }

    double at(double x, double y) {
        return Math.exp(Surfaces.sum(coefficients, Surfaces.terms(grid, x, y)));
    }

    double atCentre() {
        return Math.exp(coefficients[0]);
    }
}
