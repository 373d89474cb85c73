package dia.pipeline.calibration;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.pipeline.header.Headers;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A simulated camera with bias columns, hot pixels, vignetting and an uneven response, at a gain of 2 and a read noise of 6. */
final class Camera {
    static final Grid GRID = new Grid(90, 80);
    static final double SKY = 3000;
    private static final int HOT = 40 * 90 + 30;

    private final Random random;
    private final double[] bias = new double[GRID.pixels()];
    private final double[] dark = new double[GRID.pixels()];
    private final double[] flat = new double[GRID.pixels()];
    private int exposures;

    Camera(long seed) {
        random = new Random(seed);
        double[] columns = DoubleStream.generate(() -> 500 + 8 * random.nextGaussian())
                .limit(GRID.width())
                .toArray();
        for (int i = 0; i < bias.length; i++) {
            bias[i] = columns[i % GRID.width()];
            dark[i] = i == HOT || random.nextDouble() < 0.003 ? 40 : 0.5;
            flat[i] = (1 - 0.5 * Math.pow(GRID.eta(i % GRID.width()), 2)) * (1 + 0.02 * random.nextGaussian());
        }
    }

    /** @param cards further ones, each after a semicolon */
    Frame expose(String kind, double light, double seconds, String cards) {
        double[] pixels = new double[bias.length];
        Arrays.setAll(pixels, i -> {
            double counts = light * flat[i] + dark[i] * seconds;
            return Math.min(65_535, Math.rint(bias[i] + counts + Math.sqrt(9 + counts / 2) * random.nextGaussian()));
        });
        if (!kind.equals("Light")) {
            pixels[random.nextInt(pixels.length)] += 9000;
        }
        return Frame.of(kind + ++exposures, Image.wrap(GRID, pixels))
                .withHeader(Headers.of("IMAGETYP=" + kind + ";EXPTIME=" + seconds + cards + ";EGAIN=2"));
    }

    Frame light(String cards) {
        return expose("Light", SKY, 60, cards);
    }

    List<Frame> set(String kind, int count, double light, double seconds, String cards) {
        return Stream.generate(() -> expose(kind, light, seconds, cards))
                .limit(count)
                .toList();
    }

    List<Frame> biases() {
        return set("Bias", 7, 0, 0, "");
    }

    List<Frame> darks(double seconds, String cards) {
        return set("Dark", 7, 0, seconds, cards);
    }

    List<Frame> flats(String cards) {
        return IntStream.range(0, 7)
                .mapToObj(k -> expose("Flat", 40_000 * Math.pow(0.85, k), 3, cards))
                .toList();
    }

    /** What a light holds without its offsets. */
    double lit(int i) {
        return SKY * flat[i];
    }
}
