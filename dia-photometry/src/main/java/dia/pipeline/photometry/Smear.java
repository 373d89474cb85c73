package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.statistics.Ensemble;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.statistics.Ensemble.Member;
import java.util.List;

/**
 * The light that an imperfect kernel puts into the wrong pixels. It spoils a fit of the PSF and spares a wide aperture, so
 * the gap between the two measures it, whether or not the stars vary.
 *
 * @param squares of the share ε by which each star differs. That keeps its flux f, so the covariance is taken to be multinomial, (εf)² (diag P − P Pᵀ) for the PSF P
 * @param halo the share of their flux that all stars leave far out, where the kernel ends. Wide weights see it and narrow ones do not
 */
record Smear(ExcessVariance squares, double halo) {
    static final Smear NONE = new Smear(ExcessVariance.even(0), 0);

    /** The halo is a Gaussian that lies mostly beyond a fit of the PSF, and within the widest weights. */
    static final double HALO_SIGMA_IN_FWHM = 1.5;

    /** The smear for which the wide weights are made. Any that is well above the usual gives the same. */
    static final Smear TRIAL = new Smear(ExcessVariance.even(0.03 * 0.03), 0);

    /**
     * A star under both kinds of weights, in shares of its flux.
     *
     * @param fitted by the weights that would be best with no smear
     * @param gap that, less what the wide weights give
     * @param response the covariance of those two that a smear of one would bring
     * @param ofHalo the gap that a halo of one would bring
     */
    record Probe(Member fitted, double gap, double gapVariance, double response, double ofHalo) {}

    double typical() {
        return Math.sqrt(squares.typical());
    }

    double share(double x, double y) {
        return Math.sqrt(squares.at(x, y, 0));
    }

    /** A gap counts only as far as it goes with the fit's own error. In a crowd it is the aperture's. */
    static Smear of(List<Probe> probes, Grid grid, int degree) {
        Ensemble stars = Ensemble.of(probes.stream().map(Probe::fitted).toList(), grid, degree);
        double square = TRIAL.squares.typical();
        double ofGaps = 0;
        double halo = 0;
        for (int round = 0; round < 5; round++) {
            halo = halo(probes, square, halo);
            double ofGap = 0;
            double shared = 0;
            double norm = 0;
            for (Probe probe : probes) {
                Member star = probe.fitted();
                double smeared = square * probe.response();
                double variance = star.error() * star.error() + stars.floor() * stars.floor() + smeared;
                double level = stars.at(star.x(), star.y()).map(Level::change).orElse(0.0);
                double gap = bounded(probe.gap() - halo * probe.ofHalo(), probe.gapVariance() + smeared);
                double weight = probe.response() / (variance * (probe.gapVariance() + smeared));
                ofGap += weight * (gap * gap - probe.gapVariance());
                shared += weight * gap * bounded(star.change() - level, variance);
                norm += weight * probe.response();
            }
            ofGaps = norm > 0 ? ofGap / norm : 0;
            square = norm > 0 ? Math.max(0, Math.min(ofGaps, shared / norm)) : 0;
        }
        return new Smear(square > 0 ? gaps(probes, halo, ofGaps, grid).times(square / ofGaps) : NONE.squares, halo);
    }

    /** The square of the smear that would explain all of the gaps. */
    private static ExcessVariance gaps(List<Probe> probes, double halo, double typical, Grid grid) {
        return ExcessVariance.of(
                probes.stream()
                        .filter(probe -> probe.response() > 0)
                        .map(probe -> new ExcessVariance.Miss(
                                probe.fitted().x(),
                                probe.fitted().y(),
                                Math.pow(probe.gap() - halo * probe.ofHalo(), 2) / probe.response(),
                                probe.gapVariance() / probe.response()))
                        .toList(),
                typical,
                grid);
    }

    /** The stars' mean, as far as it stands out from its error. */
    private static double halo(List<Probe> probes, double square, double last) {
        double sum = 0;
        double norm = 0;
        for (Probe probe : probes) {
            double variance = probe.gapVariance() + square * Math.max(0, probe.response());
            sum += probe.ofHalo() * bounded(probe.gap() - last * probe.ofHalo(), variance) / variance;
            norm += probe.ofHalo() * probe.ofHalo() / variance;
        }
        double mean = last + sum / norm;
        return mean * mean * norm > 1 ? mean - 1 / (mean * norm) : 0;
    }

    private static double bounded(double value, double variance) {
        return Math.copySign(Math.min(Math.abs(value), 3 * Math.sqrt(variance)), value);
    }
}
