package dia.pipeline.background;

import dia.api.Grid;
import dia.api.Image;
import dia.core.run.Execution;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;

/** Decides whether a difference's sky needs a map besides its polynomial. */
public final class Patchiness {
    /** A smaller cell would take a share of a star's wings for sky. */
    private static final int LEAST_CELL = 32;

    private static final double CELL_IN_FWHM = 8;
    private static final int SAMPLED_CELLS = 200;
    private static final int LEAST_CELLS = 25;

    /** Patches of this share of a pixel's noise are about twice the noise of a faint star's flux. */
    private static final double HARMFUL = 0.25;

    /** They must also be this many times the noise of a cell's mean. */
    private static final double SURE = 4;

    /** A map must leave no more than this share of what finer cells show. It would only alias narrow fringes. */
    private static final double FOLLOWED = 0.7;

    private static final double FINER = 0.6;
    private static final int LATTICE = 15;

    private Patchiness() {}

    /**
     * The side of the cells that the sky needs, or 0 for none. It is judged on the typical cell, so that a comet or a
     * light echo is not taken for patchy sky.
     *
     * @param rawVariance of a pixel of the difference if no blur or kernel smoothed it, which is what a cell's mean feels
     */
    public static int cell(Image difference, Image variance, double rawVariance, double fwhm, Execution execution) {
        int side = (int) Math.max(LEAST_CELL, Math.round(CELL_IN_FWHM * fwhm));
        double least = Math.max(HARMFUL * noise(variance), SURE * Math.sqrt(rawVariance) / side);
        if (!(scatter(difference, variance, side, execution) > least)) {
            return 0;
        }
        Image left = ResidualSky.of(difference, variance, side, execution).takenFrom(difference, 0);
        double finer = FINER * side;
        return scatter(left, variance, finer, execution) < FOLLOWED * scatter(difference, variance, finer, execution)
                ? side
                : 0;
    }

    /** Of the levels of a sample of the cells; NaN if there are too few. */
    private static double scatter(Image difference, Image variance, double side, Execution execution) {
        Grid cells = ResidualSky.cells(difference.grid(), side);
        int stride = Math.max(1, cells.pixels() / SAMPLED_CELLS);
        // An even stride, or one that divides the width, would keep to a few columns.
        while (stride > 1 && (stride % 2 == 0 || cells.width() % stride == 0)) {
            stride++;
        }
        double[] levels = ResidualSky.levels(difference, variance, cells, stride, execution);
        boolean enough = Arrays.stream(levels).filter(Double::isFinite).count() >= LEAST_CELLS;
        return enough ? Robust.sigmaAbout(0, levels, levels.length) : Double.NaN;
    }

    private static double noise(Image variance) {
        double[] values = new double[LATTICE * LATTICE];
        Arrays.setAll(
                values,
                k -> variance.get(
                        (2 * (k % LATTICE) + 1) * variance.width() / (2 * LATTICE),
                        (2 * Math.floorDiv(k, LATTICE) + 1) * variance.height() / (2 * LATTICE)));
        return Math.sqrt(Robust.median(values));
    }
}
