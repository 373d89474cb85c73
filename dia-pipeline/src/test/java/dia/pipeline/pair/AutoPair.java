package dia.pipeline.pair;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.statistics.Robust;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Two noisy frames with no headers, of which the second has a new source, and measures of their difference. */
record AutoPair(Sky sky, Exposure before, Exposure after, Ccd ccd) {
    static final Grid GRID = new Grid(280, 260);
    static final double SCALE = 0.7;
    static final Source NEW = Source.appearing(150.3, 110.6, 90_000, 1);
    static final Sky STARS =
            Sky.of(GRID, 3).withMargin(30).withStars(260, 500, 150_000).with(NEW);

    static AutoPair of(Psf reference, Psf target) {
        return new AutoPair(
                STARS,
                Exposure.of(reference, 900),
                Exposure.of(target, 1400)
                        .withTransparency(Surface.plane(SCALE, 0, 0))
                        .shifted(4.4, -2.7)
                        .at(2),
                Ccd.of(2, 6));
    }

    static AutoPair of(double referenceFwhm, double targetFwhm) {
        return of(Psf.moffat(referenceFwhm, 4), Psf.moffat(targetFwhm, 4));
    }

    AutoPair in(Sky other) {
        return new AutoPair(other, before, after, ccd);
    }

    AutoPair later(Exposure other) {
        return new AutoPair(sky, before, other, ccd);
    }

    Frame reference() {
        return Frame.of("reference", sky.observe(before, ccd, 1).image());
    }

    Frame target() {
        return Frame.of("target", sky.observe(after, ccd, 2).image());
    }

    PairResult subtract(String json) {
        return PairJob.fromJson(json).subtract(reference(), target(), Execution.sequential());
    }

    /** The new source's flux in the difference over its true flux in the target. */
    double recovered(PairResult result) {
        return 289 * around(NEW, 8, result.image()::get) / sky.flux(NEW, after);
    }

    /** The median χ² a pixel on the cores of the brightest constant stars. */
    double chiSquaredOnStars(PairResult result) {
        Image pulls = result.plane(ExtraPlane.NORMALISED);
        return Robust.median(sky.sources().stream()
                .filter(star -> star.flux(0) == star.flux(2))
                .sorted(Comparator.comparingDouble(star -> -star.flux(0)))
                .mapToDouble(star -> around(star, 2, (x, y) -> Math.pow(pulls.get(x, y), 2)))
                .filter(Double::isFinite)
                .limit(25)
                .toArray());
    }

    /** The robust scatter of the difference over its standard deviation. */
    static double scatter(PairResult result) {
        double[] difference = result.image().toDoubleArray();
        double[] variance = result.variance().toDoubleArray();
        return Robust.sigma(IntStream.range(0, difference.length)
                .mapToDouble(i -> difference[i] / Math.sqrt(variance[i]))
                .filter(Double::isFinite)
                .toArray());
    }

    /** The mean of a box around a source; NaN if it leaves the frame. */
    private double around(Source source, int reach, Image.PixelFunction image) {
        int column = (int) Math.round(sky.x(source, after));
        int row = (int) Math.round(sky.y(source, after));
        double sum = 0;
        for (int y = row - reach; y <= row + reach; y++) {
            for (int x = column - reach; x <= column + reach; x++) {
                sum += GRID.contains(x, y) ? image.at(x, y) : Double.NaN;
            }
        }
        return sum / Math.pow(2 * reach + 1, 2);
    }
}
