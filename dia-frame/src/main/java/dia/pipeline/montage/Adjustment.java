package dia.pipeline.montage;

import dia.pipeline.montage.Steps.Estimate;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.wcs.PixelPosition;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The factor and the shift that bring each chip of a mosaic into line with the others. It starts from what the headers say, and ties
 * mend that by least squares, as overlaps do in a survey's calibration (Padmanabhan et al. 2008). Immutable.
 */
public final class Adjustment {
    /** The error that is allowed for where no star has checked a header's flux scale: that of a nominal gain. */
    static final double UNCHECKED = 0.05;

    /** A tie that lies within so many errors of the headers bears them out, and its noise is not added to them. */
    private static final double AGREEMENT = 2;
    /** Errors of the headers so wide that they count only where there is no tie. */
    private static final double LOOSE_SCALE = 0.5;

    private static final double LOOSE_PIXELS = 30;

    private final double[] stated;
    private final LeastSquares.Fit scale;
    private final LeastSquares.Fit x;
    private final LeastSquares.Fit y;

    /** @param factors by which the headers would put each chip in the first one's units */
    public Adjustment(double[] factors, List<Witness.Tie> ties) {
        stated = Arrays.stream(factors).map(Math::log).toArray();
        scale = solve(ties, tie -> tie.scale, stated, LOOSE_SCALE);
        x = solve(ties, tie -> tie.x, new double[stated.length], LOOSE_PIXELS);
        y = solve(ties, tie -> tie.y, new double[stated.length], LOOSE_PIXELS);
    }

    /** Gives the corrections to the stated values. */
    private static LeastSquares.Fit solve(
            List<Witness.Tie> ties, Function<Witness.Tie, Optional<Estimate>> quantity, double[] stated, double loose) {
        LeastSquares equations = new LeastSquares(stated.length);
        for (int chip = 0; chip < stated.length; chip++) {
            equations.damp(chip, 1 / (loose * loose));
        }
        for (Witness.Tie tie : ties) {
            double expected = stated[tie.chip] - stated[tie.other];
            quantity.apply(tie)
                    .ifPresent(measured -> equations.add(
                            difference(stated.length, tie.chip, tie.other),
                            measured.differsFrom(expected, AGREEMENT) ? measured.value() - expected : 0,
                            1 / (measured.error() * measured.error())));
        }
        return equations.solve().orElseThrow();
    }

    private static double[] difference(int chips, int chip, int other) {
        double[] terms = new double[chips];
        terms[chip]++;
        terms[other]--;
        return terms;
    }

    /** The factor that puts one chip's pixels in another's units. Chips count from 0. */
    public double factor(int chip, int unit) {
        return Math.exp(stated[chip] - stated[unit] + scale.coefficient(chip) - scale.coefficient(unit));
    }

    /** Whether stars have compared the two chips' flux scales, directly or by way of others. */
    public boolean isChecked(int chip, int other) {
        return error(chip, other) < UNCHECKED;
    }

    /** The relative error of {@link #factor}. */
    double error(int chip, int unit) {
        return Math.min(UNCHECKED, Math.sqrt(scale.varianceAt(difference(stated.length, chip, unit))));
    }

    /** What must be added to one chip's positions on the focal plane, for them to agree with another's. */
    PixelPosition shift(int chip, int other) {
        return new PixelPosition(
                x.coefficient(chip) - x.coefficient(other), y.coefficient(chip) - y.coefficient(other));
    }
}
