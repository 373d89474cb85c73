package dia.pipeline.montage;

import dia.api.Grid;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How far a quantity jumps from the first of some pieces to each of the others. It may also vary smoothly across them all, which
 * is no jump: so one polynomial and a constant for each piece are fitted together, with Cauchy's weights against outliers
 * (Holland and Welsch 1977). Not thread-safe.
 */
final class Steps {
    /** The fewest values of which a median can tell one that is wrong. */
    static final int FEWEST = 3;

    private static final int SAMPLES_PER_TERM = 10;
    private static final int PASSES = 5;
    /** Keeps 95% of the efficiency on Gaussian errors. */
    private static final double CAUCHY = 2.385;

    /** A figure with its standard error. */
    record Estimate(double value, double error) {
        /** Whether it differs from another by more than so many errors. */
        boolean differsFrom(double other, double errors) {
            return Math.abs(value - other) > errors * error;
        }
    }

    private record Sample(int piece, double eta, double xi, double value, double variance) {}

    private final Grid grid;
    private final int pieces;
    private final List<Sample> samples = new ArrayList<>();

    /** @param grid on which the positions are given */
    Steps(Grid grid, int pieces) {
        this.grid = grid;
        this.pieces = pieces;
    }

    void add(int piece, PixelPosition at, double value, double variance) {
        if (Double.isFinite(value + variance) && variance > 0) {
            samples.add(new Sample(piece, grid.eta(at.x()), grid.xi(at.y()), value, variance));
        }
    }

    /** A fit with so many terms besides the constants, and each value's miss in its own errors. */
    private record Trial(int slopes, LeastSquares.Fit fit, double[] misses) {
        double scatter() {
            return Math.max(1, Robust.sigmaAbout(0, misses, misses.length));
        }

        /** Schwarz's criterion, with Cauchy's loss in place of the squares. */
        double criterion(double scatter) {
            return Arrays.stream(misses)
                            .map(miss -> CAUCHY * CAUCHY * Math.log1p(Math.pow(miss / (scatter * CAUCHY), 2)))
                            .sum()
                    + slopes * Math.log(misses.length);
        }
    }

    /** For each piece its step, which is 0 for the first; empty where there are too few values. */
    List<Optional<Estimate>> fit() {
        int[] counts = new int[pieces];
        samples.forEach(sample -> counts[sample.piece()]++);
        List<Sample> used = samples.stream()
                .filter(sample -> counts[sample.piece()] >= FEWEST)
                .toList();
        List<Trial> trials = IntStream.of(0, 2, 5)
                .filter(slopes -> used.size() >= SAMPLES_PER_TERM * slopes)
                .mapToObj(slopes -> fit(used, counts, slopes))
                .flatMap(Optional::stream)
                .toList();
        double scatter = trials.stream().mapToDouble(Trial::scatter).min().orElse(1);
        Optional<Trial> best = trials.stream().min(Comparator.comparingDouble(trial -> trial.criterion(scatter)));
        return IntStream.range(0, pieces)
                .mapToObj(piece -> best.filter(any -> counts[0] >= FEWEST && counts[piece] >= FEWEST)
                        .map(trial -> step(trial, piece)))
                .toList();
    }

    private Estimate step(Trial trial, int piece) {
        double[] difference = new double[pieces + trial.slopes()];
        difference[piece]++;
        difference[0]--;
        return new Estimate(trial.fit().at(difference), Math.sqrt(trial.fit().varianceAt(difference)));
    }

    private Optional<Trial> fit(List<Sample> used, int[] counts, int slopes) {
        List<double[]> terms =
                used.stream().map(sample -> terms(sample, slopes)).toList();
        double[] medians = IntStream.range(0, pieces)
                .mapToDouble(piece -> Robust.median(used.stream()
                        .filter(sample -> sample.piece() == piece)
                        .mapToDouble(Sample::value)
                        .toArray()))
                .toArray();
        double[] misses = used.stream()
                .mapToDouble(sample -> (sample.value() - medians[sample.piece()]) / Math.sqrt(sample.variance()))
                .toArray();
        Optional<LeastSquares.Fit> fit = Optional.empty();
        for (int pass = 0; pass < PASSES; pass++) {
            double scatter = Math.max(1, Robust.sigmaAbout(0, misses, misses.length));
            LeastSquares equations = new LeastSquares(pieces + slopes);
            IntStream.range(0, pieces)
                    .filter(piece -> counts[piece] < FEWEST)
                    .forEach(piece -> equations.damp(piece, 1));
            for (int k = 0; k < misses.length; k++) {
                double variance = used.get(k).variance() * (scatter * scatter + Math.pow(misses[k] / CAUCHY, 2));
                equations.add(terms.get(k), used.get(k).value(), 1 / variance);
            }
            fit = equations.solve();
            fit.ifPresent(solved -> Arrays.setAll(
                    misses,
                    k -> (used.get(k).value() - solved.at(terms.get(k)))
                            / Math.sqrt(used.get(k).variance())));
        }
        return fit.map(solved -> new Trial(slopes, solved, misses));
    }

    private double[] terms(Sample sample, int slopes) {
        double[] powers = {
            sample.eta(),
            sample.xi(),
            sample.eta() * sample.eta(),
            sample.eta() * sample.xi(),
            sample.xi() * sample.xi()
        };
        double[] terms = new double[pieces + slopes];
        terms[sample.piece()] = 1;
        System.arraycopy(powers, 0, terms, pieces, slopes);
        return terms;
    }
}
