package dia.cli;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.pipeline.configuration.ExtraPlane;
import dia.pipeline.pair.PairResult;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The demo's simulated frames, and the truth behind them. */
final class DemoField {
    private static final Grid GRID = new Grid(512, 512);
    private static final double GAIN = 2;
    private static final double READ_NOISE = 6;
    private static final int FRAMES_IN_REFERENCE = 25;
    private static final Surface CLOUD = Surface.plane(0.6, 0.2, -0.1);
    private static final int PEAK_RADIUS = 3;
    private static final int APERTURE_RADIUS = 10;

    /** Something that the subtraction should recover. */
    record Figure(String name, double recovered, double truth, int decimals) {}

    private final Source transientStar = Source.appearing(330.3, 201.6, 30_000, 1);
    private final Sky sky = Sky.of(GRID, 2013)
            .withMargin(10)
            .withStars(1500, 300, 200_000)
            .with(Source.galaxy(326, 205, 400_000, 7, 0.6, 30), transientStar);
    private final Exposure cloudy = Exposure.of(Psf.moffat(4, 4.5), 1500)
            .withTransparency(CLOUD)
            .shifted(0.6, -0.4)
            .at(1);

    /** The mean of many clear exposures, with its variance. */
    void writeReference(ImageFormat format, Path file) throws IOException {
        Ccd stack = Ccd.of(GAIN * FRAMES_IN_REFERENCE, READ_NOISE * Math.sqrt(FRAMES_IN_REFERENCE));
        Observation frame = sky.observe(Exposure.of(Psf.moffat(2.8, 4.5), 1000), stack, 1);
        format.write(
                file,
                header(FRAMES_IN_REFERENCE),
                List.of(new Plane.Values("SCI", frame.image()), new Plane.Values(Plane.VARIANCE, frame.variance())));
    }

    void writeTarget(ImageFormat format, Path file) throws IOException {
        Observation frame = sky.observe(cloudy, Ccd.of(GAIN, READ_NOISE), 2);
        format.write(file, header(1), List.of(new Plane.Values("SCI", frame.image())));
    }

    private static Header header(int combined) {
        return Header.of(List.of(
                Card.of("OBJECT", "simulated field", ""),
                Card.of("GAIN", GAIN, "electrons per ADU"),
                Card.of("RDNOISE", READ_NOISE, "electrons"),
                Card.of("NCOMBINE", combined, "frames in this mean")));
    }

    /** The transient is taken to be the most significant peak anywhere in the difference. */
    List<Figure> compare(PairResult result) {
        Image difference = result.image();
        Image significance = result.plane(ExtraPlane.NORMALISED);
        int peakX = 0;
        int peakY = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int y = APERTURE_RADIUS; y < GRID.height() - APERTURE_RADIUS; y++) {
            for (int x = APERTURE_RADIUS; x < GRID.width() - APERTURE_RADIUS; x++) {
                double sum = sum(significance::get, x, y, 1);
                if (sum > highest) {
                    highest = sum;
                    peakX = x;
                    peakY = y;
                }
            }
        }
        double core = sum(difference::get, peakX, peakY, PEAK_RADIUS);
        double column = sum((x, y) -> x * difference.get(x, y), peakX, peakY, PEAK_RADIUS) / core;
        double row = sum((x, y) -> y * difference.get(x, y), peakX, peakY, PEAK_RADIUS) / core;
        Image scale = result.plane(ExtraPlane.SCALE);
        return List.of(
                new Figure("Photometric scale at the centre", result.photometricScale(), CLOUD.at(0, 0), 3),
                scaleAt(scale, 50, 460),
                scaleAt(scale, 460, 50),
                new Figure("Transient's x", column + 1, sky.x(transientStar, cloudy) + 1, 1),
                new Figure("Transient's y", row + 1, sky.y(transientStar, cloudy) + 1, 1),
                new Figure(
                        "Transient's flux (ADU)",
                        sum(difference::get, peakX, peakY, APERTURE_RADIUS),
                        sky.flux(transientStar, cloudy),
                        0));
    }

    private static Figure scaleAt(Image scale, int column, int row) {
        return new Figure(
                "Photometric scale at (" + column + ", " + row + ")",
                scale.get(column - 1, row - 1),
                CLOUD.at(GRID.eta(column - 1), GRID.xi(row - 1)),
                3);
    }

    private static double sum(Image.PixelFunction values, int x, int y, int radius) {
        double sum = 0;
        for (int s = -radius; s <= radius; s++) {
            for (int r = -radius; r <= radius; r++) {
                sum += r * r + s * s <= radius * (radius + 1) ? values.at(x + r, y + s) : 0;
            }
        }
        return sum;
    }
}
