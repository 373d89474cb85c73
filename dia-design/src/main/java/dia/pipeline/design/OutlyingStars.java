package dia.pipeline.design;

import dia.core.equations.Patch.Prediction;
import dia.core.selection.Stars.Centre;
import dia.pipeline.statistics.Robust;
import java.util.Comparator;
import java.util.List;

/** Finds the stars that the others do not predict: variables, and stars with a transient or a defect beside them. */
final class OutlyingStars {
    /** With fewer stars, a bright one fits badly just because the faint ones say little of it. */
    private static final int ENOUGH = 8;

    /** The same holds, among any number, for a star that has this share of all their signal. */
    private static final double LEADING = 0.2;

    private static final double SIGMAS = 4;
    private static final double LEAST_EXCESS_CHI = Math.log(1.6);
    private static final double LEAST_SCATTER = 0.005;
    private static final double SCATTER_OF_FEW = 0.04;
    private static final int ONE_IN = 4;

    private OutlyingStars() {}

    /** The worst first, and a quarter of all at most. */
    static List<Centre> among(List<Prediction> all) {
        if (all.isEmpty()) {
            return List.of();
        }
        // The model's own errors show in the bright stars, so they set what is normal.
        List<Prediction> bright = all.stream()
                .sorted(Comparator.comparingDouble(star -> -star.power()))
                .limit(Math.max(ENOUGH, all.size() / 3))
                .toList();
        double[] fits = bright.stream()
                .mapToDouble(star -> Math.log(ModelSearch.reduced(star)))
                .toArray();
        double[] excesses = bright.stream().mapToDouble(Prediction::excess).toArray();
        boolean few = all.size() < ENOUGH;
        double usualFit = Robust.median(fits);
        double fitRange = few ? Double.POSITIVE_INFINITY : Math.max(LEAST_EXCESS_CHI, SIGMAS * Robust.sigma(fits));
        double usualExcess = Robust.median(excesses);
        double scatter = few ? SCATTER_OF_FEW : Math.max(LEAST_SCATTER, Robust.sigma(excesses));
        double power = all.stream().mapToDouble(Prediction::power).sum();
        record Judged(Centre centre, double badness) {}
        return all.stream()
                .map(star -> {
                    boolean leads = star.power() > LEADING * power;
                    double error = Math.sqrt(Math.exp(usualFit) / star.power()
                            + Math.pow(leads ? Math.max(scatter, SCATTER_OF_FEW) : scatter, 2));
                    double shape = leads ? 0 : (Math.log(ModelSearch.reduced(star)) - usualFit) / fitRange;
                    double flux = Math.abs(star.excess() - usualExcess) / (SIGMAS * error);
                    return new Judged(star.patch().centre(), Math.max(shape, flux));
                })
                .filter(star -> star.badness() > 1)
                .sorted(Comparator.comparingDouble(star -> -star.badness()))
                .limit(all.size() / ONE_IN)
                .map(Judged::centre)
                .toList();
    }
}
