package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.statistics.Mesh;
import dia.pipeline.statistics.Robust;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * How many times more the sky scatters under a PSF than its pixels explain, across a difference. It is never below one:
 * a frame that is part of its reference scatters less, and is no surer for that. Immutable.
 */
final class SkyScatter {
    /** Along a side. They give the whole frame's scatter to 0.6%, and a cell's to 5%. */
    private static final int SAMPLES = 200;

    private static final int SAMPLES_A_CELL = 24;

    private final double typical;
    private final Grid cells;

    /** Logarithms of each cell's scatter over the typical one. */
    private final double[] departures;

    private final Mesh mesh;

    private SkyScatter(Grid grid, double typical, Grid cells, double[] departures) {
        this.typical = typical;
        this.cells = cells;
        this.departures = departures;
        mesh = new Mesh(grid, cells.width(), cells.height(), departures);
    }

    static SkyScatter even(Grid grid, double factor) {
        return new SkyScatter(grid, factor, new Grid(1, 1), new double[1]);
    }

    /**
     * The cells differ only as far as their errors do not explain (James and Stein 1961).
     *
     * @param unit turns the score into one whose predicted scatter is one
     */
    static SkyScatter of(float[] score, double unit, Grid grid, double fwhm) {
        int step = (int) Math.max(fwhm, Math.sqrt(score.length) / SAMPLES) + 1;
        Grid cells = new Grid(
                Math.max(1, grid.width() / step / SAMPLES_A_CELL), Math.max(1, grid.height() / step / SAMPLES_A_CELL));
        double[] all = samples(score, grid, step, new Grid(1, 1), 0);
        double whole = Robust.sigmaAbout(0, all, all.length);
        if (!(whole > 0)) {
            return even(grid, 1);
        }
        double[] departures = new double[cells.pixels()];
        double[] variances = new double[departures.length];
        double spread = 0;
        for (int k = 0; k < departures.length; k++) {
            double[] own = samples(score, grid, step, cells, k);
            double departure = Math.log(Robust.sigmaAbout(0, own, own.length) / whole);
            variances[k] = Robust.MAD_ERROR * Robust.MAD_ERROR / own.length;
            if (own.length >= SAMPLES_A_CELL && Double.isFinite(departure)) {
                departures[k] = departure;
                spread += (departure * departure - variances[k]) / departures.length;
            }
        }
        for (int k = 0; k < departures.length; k++) {
            departures[k] *= spread > 0 ? spread / (spread + variances[k]) : 0;
        }
        return new SkyScatter(grid, unit * whole / (1 + Robust.MAD_ERROR / Math.sqrt(all.length)), cells, departures);
    }

    private static double[] samples(float[] score, Grid grid, int step, Grid cells, int cell) {
        int width = grid.width() / cells.width();
        int height = grid.height() / cells.height();
        int corner = cell / cells.width() * height * grid.width() + cell % cells.width() * width;
        double[] values = new double[(width / step + 1) * (height / step + 1)];
        int count = 0;
        for (int y = 0; y < height; y += step) {
            for (int x = 0; x < width; x += step) {
                values[count] = score[corner + y * grid.width() + x];
                count += Double.isNaN(values[count]) ? 0 : 1;
            }
        }
        return Arrays.copyOf(values, count);
    }

    double typical() {
        return Math.max(1, typical);
    }

    double at(double x, double y) {
        return Math.max(1, typical * Math.exp(mesh.at(x, y)));
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(typical);
        out.writeInt(cells.width());
        out.writeInt(cells.height());
        for (double departure : departures) {
            out.writeDouble(departure);
        }
    }

    static SkyScatter readFrom(DataInput in, Grid grid) throws IOException {
        double typical = in.readDouble();
        Grid cells = new Grid(in.readInt(), in.readInt());
        double[] departures = new double[cells.pixels()];
        for (int k = 0; k < departures.length; k++) {
            departures[k] = in.readDouble();
        }
        return new SkyScatter(grid, typical, cells, departures);
    }
}
