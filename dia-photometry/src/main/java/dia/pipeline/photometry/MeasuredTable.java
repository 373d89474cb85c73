package dia.pipeline.photometry;

import dia.pipeline.statistics.Evidence;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One term of a PSF as the stars show it, in the cells of a {@link Profile}. It is drawn towards a model wherever its errors
 * allow, as in the growth curves of Stetson (1990, PASP 102, 932). Its level is open, since each star had a sky of its own.
 */
final class MeasuredTable {

    private final int side;
    private final double[] values;
    private final double[] noise;

    private final double[] distances;
    private final int[][] rings;

    /** For each ring of one pixel, the variance that the crowd gives a cell. */
    private final double[] confusion;

    /**
     * @param values NaN where there is none
     * @param noise the variance of each
     * @param crowded the share of that which comes from neighbours that are in no list
     */
    MeasuredTable(int side, double[] values, double[] noise, double[] crowded) {
        this.side = side;
        this.values = values;
        this.noise = noise;

        distances = new double[values.length];
        Arrays.setAll(distances, cell -> Math.sqrt(dx(cell) * dx(cell) + dy(cell) * dy(cell)));
        rings = IntStream.range(0, side / 2)
                .mapToObj(ring -> between(ring, ring + 1))
                .toArray(int[][]::new);
        confusion = new double[rings.length];
        Arrays.setAll(
                confusion, ring -> rings[ring].length == 0 ? 0 : mean(crowded, rings[ring]) * mean(noise, rings[ring]));
    }

    double dx(int cell) {
        return (cell % side - (side - 1) / 2.0) / Profile.STEP;
    }

    double dy(int cell) {
        return dx(cell / side);
    }

    double value(int cell) {
        return values[cell];
    }

    /**
     * The variance of a cell in a fit of a smooth shape. The noise is the same throughout a pixel; the crowd, and the error of the
     * shape, throughout a star's area.
     */
    double variance(int cell, double fwhm, double ofShape) {
        return Profile.STEP
                * Profile.STEP
                * (noise[cell] + 2 * fwhm * fwhm * (confusion[(int) distances[cell]] + ofShape * ofShape));
    }

    /** The cells that have a value, from one distance up to another, in pixels. */
    int[] between(double from, double to) {
        return IntStream.range(0, values.length)
                .filter(cell -> distances[cell] >= from && distances[cell] < to && Double.isFinite(values[cell]))
                .toArray();
    }

    /**
     * A model, with what departs from it beyond doubt. Zones of half a FWHM are taken from the outside in. One that cannot be told
     * from the sky of those outside adds to that sky; the others keep their light.
     */
    Raster drawnTo(Raster model, double fwhm) {
        double[] departure = new double[values.length];
        Arrays.setAll(departure, cell -> values[cell] - model.values[cell]);
        int width = (int) Math.max(1, Math.round(fwhm / 2));
        int zones = side / 2 / Profile.STEP / width + 1;
        double[] believed = new double[zones];
        double[] ofSky = new double[values.length];
        for (int zone = zones - 1; zone >= 0; zone--) {
            int[] cells = between(zone * width, (zone + 1) * width);
            double odds = Math.exp((Evidence.VERY_STRONG - squareOfStep(departure, cells, ofSky)) / 2);
            believed[zone] = Double.isNaN(odds) ? 0 : 1 / (1 + odds);
            for (int cell : cells) {
                ofSky[cell] = (1 - believed[zone]) / noise[cell];
            }
        }
        double sky = mean(departure, ofSky);
        Raster kept = new Raster(side);
        kept.add(model, 1);
        for (int ring = 0; ring < Math.min(rings.length, zones * width); ring++) {
            int[] cells = rings[ring];
            double mean = mean(departure, cells);
            double structure = structure(departure, cells);
            for (int cell : cells) {
                kept.values[cell] = Raster.flushed(model.values[cell]
                        + believed[ring / width] * (mean - sky)
                        + structure * (departure[cell] - mean));
            }
        }
        return kept;
    }

    /** How far a zone lies from the sky, in errors, squared. It is NaN if either has no cells. */
    private double squareOfStep(double[] departure, int[] cells, double[] ofSky) {
        double ofLevel = Profile.STEP * Profile.STEP / Arrays.stream(ofSky).sum();
        return Math.pow(mean(departure, cells) - mean(departure, ofSky), 2) / (varianceOfMean(cells) + ofLevel);
    }

    /** Neighbours are found and taken off less well near a bright star, so a crowd's light does not average out around it. */
    double varianceOfMean(int[] cells) {
        double crowd = Arrays.stream(cells)
                .mapToDouble(cell -> confusion[(int) distances[cell]])
                .sum();
        return (crowd + Profile.STEP * Profile.STEP * mean(noise, cells)) / cells.length;
    }

    /** Wiener's factor for what varies around a ring. */
    private double structure(double[] departure, int[] cells) {
        double power = variance(departure, cells);
        double error = mean(noise, cells);
        return power > error ? 1 - error / power : 0;
    }

    private static double variance(double[] map, int[] cells) {
        double mean = mean(map, cells);
        double sum = 0;
        for (int cell : cells) {
            sum += (map[cell] - mean) * (map[cell] - mean);
        }
        return sum / cells.length;
    }

    private static double mean(double[] map, int[] cells) {
        double sum = 0;
        for (int cell : cells) {
            sum += map[cell];
        }
        return sum / cells.length;
    }

    private static double mean(double[] map, double[] weights) {
        double sum = 0;
        double norm = 0;
        for (int cell = 0; cell < map.length; cell++) {
            sum += weights[cell] > 0 ? weights[cell] * map[cell] : 0;
            norm += weights[cell];
        }
        return sum / norm;
    }
}
