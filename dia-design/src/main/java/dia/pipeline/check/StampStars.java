package dia.pipeline.check;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.core.model.ImagePair;
import dia.core.selection.Stars.Centre;
import dia.pipeline.statistics.Robust;
import java.util.Optional;

/** Finds the brightest clean star that both frames show in a cell. The solution under test plays no part. */
final class StampStars {
    private static final int SKY_LATTICE = 32;

    /** A star's core, which may have no flaw at all, reaches about this many pixels. */
    private static final int CORE = 3;

    /** Being clipped is no flaw here: the stars that a solution fits worst are the ones to look at. */
    private static final int FLAWS = ~MaskBit.CLIPPED.value();

    private final ImagePair pair;
    private final Mask mask;
    private final int clearance;

    /** @param clearance no pixel this close to a star may be unusable */
    StampStars(ImagePair pair, Mask mask, int clearance) {
        this.pair = pair;
        this.mask = mask;
        this.clearance = Math.max(CORE, clearance);
    }

    Optional<Centre> brightest(int column, int row, int cells) {
        Grid grid = mask.grid();
        int left = column * grid.width() / cells;
        int right = (column + 1) * grid.width() / cells;
        int top = row * grid.height() / cells;
        int bottom = (row + 1) * grid.height() / cells;
        double targetSky = sky(this::target, left, right, top, bottom);
        double referenceSky = sky(this::reference, left, right, top, bottom);
        Optional<Centre> best = Optional.empty();
        double highest = 0;
        for (int y = Math.max(top, clearance); y < Math.min(bottom, grid.height() - clearance); y++) {
            for (int x = Math.max(left, clearance); x < Math.min(right, grid.width() - clearance); x++) {
                double peak = target(x, y) - targetSky;
                if (peak > 0 && peak * (reference(x, y) - referenceSky) > highest && isPeak(x, y)) {
                    double height = Math.max(0, shoulder(this::target, x, y) - targetSky)
                            * (shoulder(this::reference, x, y) - referenceSky);
                    if (height > highest && isClear(x, y)) {
                        highest = height;
                        best = Optional.of(new Centre(x, y));
                    }
                }
            }
        }
        return best;
    }

    private double target(int x, int y) {
        return pair.target().pixels().get(x, y);
    }

    private double reference(int x, int y) {
        Image image = pair.reference().pixels();
        int column = x + pair.offsetX();
        int row = y + pair.offsetY();
        return image.grid().contains(column, row) ? image.get(column, row) : Double.NaN;
    }

    private double sky(Image.PixelFunction frame, int left, int right, int top, int bottom) {
        double[] values = new double[SKY_LATTICE * SKY_LATTICE];
        int count = 0;
        for (int y = top; y < bottom; y += 1 + (bottom - top) / SKY_LATTICE) {
            for (int x = left; x < right; x += 1 + (right - left) / SKY_LATTICE) {
                if ((mask.get(x, y) & FLAWS) == 0 && Double.isFinite(frame.at(x, y))) {
                    values[count++] = frame.at(x, y);
                }
            }
        }
        return count == 0 ? Double.NaN : Robust.median(values, count);
    }

    private boolean isPeak(int x, int y) {
        double beside = Math.max(target(x - 1, y), target(x + 1, y));
        return target(x, y) >= Math.max(beside, Math.max(target(x, y - 1), target(x, y + 1)));
    }

    /** The lowest of a pixel and its four neighbours, which a hot pixel or a thin track does not raise. */
    private static double shoulder(Image.PixelFunction frame, int x, int y) {
        double beside = Math.min(frame.at(x, y), Math.min(frame.at(x - 1, y), frame.at(x + 1, y)));
        return Math.min(beside, Math.min(frame.at(x, y - 1), frame.at(x, y + 1)));
    }

    private boolean isClear(int x, int y) {
        for (int row = y - clearance; row <= y + clearance; row++) {
            for (int column = x - clearance; column <= x + clearance; column++) {
                boolean inCore = Math.max(Math.abs(column - x), Math.abs(row - y)) <= CORE;
                if ((mask.get(column, row) & (inCore ? FLAWS : MaskBit.UNUSABLE)) != 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
