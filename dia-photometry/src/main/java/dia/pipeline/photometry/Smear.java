package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.statistics.Ensemble;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.statistics.Ensemble.Member;
import java.util.List;

/**
 * Measures the share ε of a star's light that an imperfect kernel puts into the wrong pixels. That keeps the star's
 * flux f, so its covariance is taken to be multinomial, (εf)² (diag P − P Pᵀ) for the PSF P. It spoils a fit of the PSF
 * and spares a wide aperture, and the gap between the two measures it, whether or not the stars vary.
 */
final class Smear {
    /** The smear for which the wide weights are made. Any that is well above the usual gives the same. */
    static final double TRIAL = 0.03;

    /**
     * A star under both kinds of weights, in shares of its flux.
     *
     * @param fitted by the weights that would be best with no smear
     * @param gap that, less what the wide weights give
     * @param response the covariance of those two that a smear of one would bring
     */
    record Probe(Member fitted, double gap, double gapVariance, double response) {}

    private Smear() {}

    /** A gap counts only as far as it goes with the fit's own error. In a crowd it is the aperture's. */
    static double of(List<Probe> probes, Grid grid, int degree) {
        Ensemble stars = Ensemble.of(probes.stream().map(Probe::fitted).toList(), grid, degree);
        double square = TRIAL * TRIAL;
        for (int round = 0; round < 5; round++) {
            double ofGap = 0;
            double shared = 0;
            double norm = 0;
            for (Probe probe : probes) {
                Member star = probe.fitted();
                double smeared = square * probe.response();
                double variance = star.error() * star.error() + stars.floor() * stars.floor() + smeared;
                double level = stars.at(star.x(), star.y()).map(Level::change).orElse(0.0);
                double gap = bounded(probe.gap(), probe.gapVariance() + smeared);
                double weight = probe.response() / (variance * (probe.gapVariance() + smeared));
                ofGap += weight * (gap * gap - probe.gapVariance());
                shared += weight * gap * bounded(star.change() - level, variance);
                norm += weight * probe.response();
            }
            square = norm > 0 ? Math.max(0, Math.min(ofGap, shared) / norm) : 0;
        }
        return Math.sqrt(square);
    }

    private static double bounded(double value, double variance) {
        return Math.copySign(Math.min(Math.abs(value), 3 * Math.sqrt(variance)), value);
    }
}
