package dia.cli;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.testkit.sky.Ccd;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;

/** The camera of the demo's night: bias columns, hot pixels, vignetting and dust, and no WCS in its headers. */
final class DemoCamera {
    private static final Grid GRID = DemoSky.GRID;
    private static final double GAIN = 2;
    private static final double READ_NOISE = 6;
    private static final double SECONDS = 60;
    private static final double MONTH_BEFORE = DemoSky.MID_TRANSIT - 29.92;

    /** In days. */
    private static final double CADENCE = 0.007;

    /** One raw frame. */
    record Shot(String name, String kind, String filter, double seconds, double mjd) {}

    private final double[] bias = new double[GRID.width()];
    private final Image dark;
    private final Image flat;

    DemoCamera() {
        Random random = new Random(7);
        Arrays.setAll(bias, column -> 500 + 8 * random.nextGaussian());
        double[] current = new double[GRID.pixels()];
        Arrays.setAll(current, pixel -> 0.3 + (random.nextInt(700) == 0 ? random.nextDouble(5, 50) : 0));
        dark = Image.wrap(GRID, current);
        double[] response = random.doubles(GRID.pixels(), 0.98, 1.02).toArray();
        flat = Image.doubles(
                GRID,
                (x, y) -> response[y * GRID.width() + x]
                        * (1 - 0.4 * (Math.pow(GRID.eta(x), 2) + Math.pow(GRID.xi(y), 2)))
                        * (1 - 0.1 * Math.exp(-Math.pow(Math.hypot(x - 95, y - 145) - 12, 2) / 18)));
    }

    /** The night's frames, and three in each filter from a month before. */
    static List<Shot> shots() {
        List<Shot> shots = new ArrayList<>();
        for (int k = 1; k <= 7; k++) {
            shots.add(new Shot("bias-" + k, "Bias Frame", "", 0, DemoSky.MID_TRANSIT - 0.17));
            shots.add(new Shot("dark-" + k, "Dark Frame", "", 2 * SECONDS, DemoSky.MID_TRANSIT + 0.1 + 0.002 * k));
        }
        for (String filter : List.of("V", "B")) {
            double later = filter.equals("V") ? 0 : CADENCE / 2;
            for (int k = 1; k <= 7; k++) {
                shots.add(new Shot(
                        "flat-" + filter + "-" + k, "Flat Field", filter, 3, DemoSky.MID_TRANSIT - 0.18 + later));
            }
            for (int k = 1; k <= 3; k++) {
                shots.add(new Shot(
                        "before-" + filter + "-" + k,
                        "Light Frame",
                        filter,
                        SECONDS,
                        MONTH_BEFORE + k * CADENCE + later));
            }
            for (int k = 1; k <= 21; k += filter.equals("V") ? 1 : 9) {
                String name = String.format(Locale.ROOT, "light-%s-%02d", filter, k);
                shots.add(new Shot(
                        name, "Light Frame", filter, SECONDS, DemoSky.MID_TRANSIT + (k - 11) * CADENCE + later));
            }
        }
        return shots;
    }

    void write(Shot shot, DemoSky sky, ImageFormat format, Path file) throws IOException {
        long seed = new SplittableRandom(shot.name().hashCode()).nextLong();
        Image light = shot.kind().startsWith("Light")
                ? sky.light(shot.filter(), shot.mjd(), new Random(seed))
                : Image.floats(GRID, (x, y) -> shot.kind().startsWith("Flat") ? 30_000 : 0);
        Image charge = Ccd.of(GAIN, READ_NOISE)
                .record(light.with((x, y) -> light.get(x, y) * flat.get(x, y) + dark.get(x, y) * shot.seconds()), seed)
                .image();
        Header header = Header.of(List.of(
                Card.of("IMAGETYP", shot.kind(), ""),
                Card.of("FILTER", shot.filter(), ""),
                Card.of("EXPTIME", shot.seconds(), "seconds"),
                Card.of("MJD-OBS", shot.mjd() - shot.seconds() / 2 / 86_400, "start of the exposure"),
                Card.of("GAIN", GAIN, "electrons per ADU"),
                Card.of("RDNOISE", READ_NOISE, "electrons"),
                Card.of("SITELAT", "31 40 52", ""),
                Card.of("SITELONG", "-110 52 42", "")));
        format.write(
                file,
                header,
                List.of(new Plane.Values("SCI", charge.with((x, y) -> Math.rint(charge.get(x, y) + bias[x])))));
    }
}
