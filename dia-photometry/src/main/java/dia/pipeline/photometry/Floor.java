package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.photometry.ExcessVariance.Miss;
import dia.pipeline.statistics.Ensemble;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.statistics.Ensemble.Member;
import java.util.ArrayList;
import java.util.List;

/** Finds the squared share of their flux by which constant stars differ from the others beyond their errors. */
final class Floor {
    /** A star beyond so many standard deviations is a variable. */
    private static final double VARIABLE = 4;

    private Floor() {}

    /** The whole frame's comes from Fisher scoring, without the variables. */
    static ExcessVariance of(Ensemble stars, Grid grid) {
        List<Miss> misses = new ArrayList<>();
        for (Member star : stars.members()) {
            Level level = stars.apartFrom(star);
            misses.add(new Miss(
                    star.x(),
                    star.y(),
                    Math.pow(star.change() - level.change(), 2),
                    star.error() * star.error() + level.error() * level.error()));
        }
        double least = ExcessVariance.leastKnown(misses);
        double square = stars.floor() * stars.floor();
        for (int round = 0; round < 8 && misses.size() >= ExcessVariance.LEAST_STARS; round++) {
            double sum = 0;
            double norm = 0;
            for (Miss miss : misses) {
                double variance = miss.known() + square;
                if (miss.square() < VARIABLE * VARIABLE * variance) {
                    double weight = Math.pow(Math.max(least, miss.known()) + square, -2);
                    sum += weight * (Math.min(miss.square(), ExcessVariance.BOUND * variance) - miss.known());
                    norm += weight;
                }
            }
            square = norm > 0 ? Math.max(0, sum / norm) : square;
        }
        return ExcessVariance.of(misses, square, grid);
    }
}
