package dia.pipeline.astrometry;

import dia.api.Grid;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A plate that is fitted to stars of which some are wrongly paired. The misses are taken to follow Student's t with four
 * degrees of freedom (Lange, Little and Taylor 1989), and the degree is chosen by Schwarz's (1978) criterion.
 *
 * @param spread the typical miss along an axis, in units of each tie's own error
 */
record PlateFit(Plate plate, List<Tie> ties, double spread) {
    private static final double FREEDOM = 4;
    private static final int ITERATIONS = 6;

    /** The median of Rayleigh's distribution, in standard deviations along an axis. */
    private static final double MEDIAN_MISS = Math.sqrt(2 * Math.log(2));

    /** Even a perfect catalogue leaves this share of the expected errors, which keeps a few stars from fitting too well. */
    private static final double LEAST_SPREAD = 0.2;

    /** @param allowed which fits may have distortion */
    static Optional<PlateFit> best(Grid grid, List<Tie> ties, Direction centre, Predicate<Plate> allowed) {
        List<PlateFit> fits = new ArrayList<>();
        for (int degree = 1;
                degree <= Plate.MAX_DEGREE && (degree == 1 || ties.size() >= 2 * Plate.terms(degree));
                degree++) {
            of(grid, degree, ties, centre)
                    .filter(fit -> fit.plate.degree() == 1 || allowed.test(fit.plate))
                    .ifPresent(fits::add);
        }
        double spread = fits.stream().mapToDouble(PlateFit::spread).min().orElse(1);
        return fits.stream().min(Comparator.comparingDouble(fit -> fit.cost(spread)));
    }

    private static Optional<PlateFit> of(Grid grid, int degree, List<Tie> ties, Direction centre) {
        double[] weights = ties.stream()
                .mapToDouble(tie -> 1 / (tie.error() * tie.error()))
                .toArray();
        Optional<PlateFit> fit = Optional.empty();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            Direction touching = fit.map(last -> last.plate.centre()).orElse(centre);
            Optional<Plate> plate = Plate.fit(grid, degree, ties, weights, touching);
            if (plate.isEmpty()) {
                return Optional.empty();
            }
            double[] misses = ties.stream()
                    .mapToDouble(tie -> plate.get().miss(tie) / tie.error())
                    .toArray();
            double fitted = Math.sqrt((double) ties.size() / Math.max(1, ties.size() - Plate.terms(degree)));
            double spread = Math.max(LEAST_SPREAD, fitted * Robust.median(misses) / MEDIAN_MISS);
            for (int k = 0; k < weights.length; k++) {
                weights[k] = (FREEDOM + 2)
                        / (FREEDOM * spread * spread + misses[k] * misses[k])
                        / Math.pow(ties.get(k).error(), 2);
            }
            fit = Optional.of(new PlateFit(plate.get(), ties, spread));
        }
        return fit;
    }

    private double cost(double common) {
        double cost = 2 * Plate.terms(plate.degree()) * Math.log(2.0 * ties.size());
        for (Tie tie : ties) {
            cost += (FREEDOM + 2) * Math.log1p(Math.pow(plate.miss(tie) / (common * tie.error()), 2) / FREEDOM);
        }
        return cost;
    }

    /** The ties that miss by no more than their errors allow. */
    List<Tie> agreeing() {
        return ties.stream()
                .filter(tie -> plate.miss(tie) < 5 * Math.max(1, spread) * tie.error())
                .toList();
    }

    /** The median miss, in pixels. */
    double scatter() {
        return Robust.median(ties.stream().mapToDouble(plate::miss).toArray());
    }
}
