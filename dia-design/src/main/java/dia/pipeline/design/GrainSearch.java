package dia.pipeline.design;

import dia.api.PixelSet;
import dia.api.variation.Knots;
import dia.core.equations.Patch.Prediction;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Finds the {@link Grain} of one quantity with the best {@link HeldOutScore}. Of two that predict alike, it takes the simpler. A polynomial that it is given stays as it is. */
final class GrainSearch {
    /** The first spline has so many stars in a cell, and none has under a third as many. */
    private static final double STARS_A_CELL = 12;

    /** Fewer cells follow less than a polynomial does. */
    private static final int FEWEST_CELLS = 2;

    /** A cell is this many pixels wide at least, to hold a star's disc. */
    private static final int NARROWEST = 32;

    /** Each step doubles the cells' area, or the smoothing. */
    private static final double STEP = Math.sqrt(2);

    /** The smoothing starts at this share of the spacing, and stays within a factor of 16 from it. */
    private static final double SMOOTHING = 0.1;

    private static final int MOST_DOUBLINGS = 4;
    private static final int MOST_DEGREE = 3;

    private final double[] weights;
    private final int longer;
    private final double usualCells;
    private final int mostCells;

    /**
     * @param usable the pixels among which the stars lie
     * @param weights of the stars
     */
    GrainSearch(PixelSet usable, double[] weights) {
        this.weights = weights;
        longer = Math.max(usable.grid().width(), usable.grid().height());
        usualCells = longer / Math.sqrt(STARS_A_CELL * usable.size() / weights.length);
        mostCells = (int) Math.max(
                FEWEST_CELLS, Math.min(Math.sqrt(3) * usualCells, Math.min(longer / NARROWEST, Knots.MAX_INTERIOR)));
    }

    /** The spline to start from. */
    Grain first(int degree) {
        int cells = (int) Math.max(FEWEST_CELLS, Math.min(mostCells, Math.round(usualCells)));
        return new Grain(cells, SMOOTHING * longer / cells, degree);
    }

    /** Whether there are both predictions, and the first is surely better by this share of χ². */
    boolean gains(Optional<List<Prediction>> after, Optional<List<Prediction>> before, double worthWhile) {
        return after.isPresent()
                && (before.isEmpty() || HeldOutScore.gains(after.get(), before.get(), weights, worthWhile));
    }

    /** The best smoothing for a spline's knots. */
    Grain smoothed(Grain from, Function<Grain, Optional<List<Prediction>>> heldOut) {
        if (!from.isSpline()) {
            return from;
        }
        Grain best = from;
        for (double factor : new double[] {2, 0.5}) {
            for (int step = 0; step < MOST_DOUBLINGS; step++) {
                Grain next = best.smoothedBy(factor);
                if (!gains(heldOut.apply(next), heldOut.apply(best), 0)) {
                    break;
                }
                best = next;
            }
            if (!best.equals(from)) {
                break;
            }
        }
        return best;
    }

    /** Fewer knots for as long as they  do as well as these, or else the {@link #refined} ones. */
    Grain knotted(Grain from, Function<Grain, Optional<List<Prediction>>> heldOut) {
        Grain best = from;
        while (best.cells() > FEWEST_CELLS) {
            Grain next = new Grain((int) Math.round(best.cells() / STEP), from.smoothing(), from.degree());
            if (gains(heldOut.apply(from), heldOut.apply(next), 0)) {
                break;
            }
            best = next;
        }
        return best.equals(from) ? refined(from, heldOut) : best;
    }

    /** More knots for as long as they do better. */
    Grain refined(Grain from, Function<Grain, Optional<List<Prediction>>> heldOut) {
        Grain best = from;
        while (best.isSpline() && best.cells() < mostCells) {
            Grain next = new Grain(
                    (int) Math.min(mostCells, Math.round(STEP * best.cells())), from.smoothing(), from.degree());
            if (!gains(heldOut.apply(next), heldOut.apply(best), ModelSearch.WORTH_WHILE)) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** The lowest polynomial that does as well as the spline, or else the spline. */
    Grain orPolynomial(Grain spline, Function<Grain, Optional<List<Prediction>>> heldOut) {
        if (!spline.isSpline() || gains(heldOut.apply(spline), heldOut.apply(Grain.polynomial(MOST_DEGREE)), 0)) {
            return spline;
        }
        int degree = 0;
        while (degree < MOST_DEGREE
                && gains(heldOut.apply(Grain.polynomial(MOST_DEGREE)), heldOut.apply(Grain.polynomial(degree)), 0)) {
            degree++;
        }
        return Grain.polynomial(degree);
    }
}
