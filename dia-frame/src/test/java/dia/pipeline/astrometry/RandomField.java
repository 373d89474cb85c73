package dia.pipeline.astrometry;

import dia.api.Grid;
import dia.api.io.Header;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.inspect.Star;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A frame's stars and a catalogue around it, at a random place, scale, turn and parity. */
final class RandomField {
    static final double FWHM = 3;

    final Grid grid;
    final List<Star> stars = new ArrayList<>();
    final List<SkyPosition> catalog = new ArrayList<>();
    private final TangentPlane plane;
    private final double scale;
    private final double turn;
    private final double parity;
    private final double barrel;

    private record Listed(SkyPosition position, double magnitude) {}

    /**
     * The catalogue lacks a fifth of the stars and ranks the rest to 0.4 mag, and a tenth of the frame's sources are false.
     *
     * @param seen the stars on the frame
     * @param listed the catalogue's stars for each of those
     * @param wider the catalogue's side over the frame's
     * @param barrel the distortion at a corner, as a share of its distance from the centre
     */
    RandomField(long seed, int seen, double listed, double wider, double barrel) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        grid = new Grid(400 + random.nextInt(2600), 400 + random.nextInt(1600));
        double side = Math.max(grid.width(), grid.height());
        double dec = seed % 7 == 0 ? 89.99 : Math.toDegrees(Math.asin(random.nextDouble(-1, 1)));
        plane = TangentPlane.at(Direction.of(new SkyPosition(seed % 5 == 0 ? 0 : random.nextDouble(360), dec)));
        scale = Math.toRadians(0.03 * Math.pow(400, random.nextDouble())) / side;
        turn = random.nextDouble(2 * Math.PI);
        parity = random.nextBoolean() ? 1 : -1;
        this.barrel = barrel;
        double left = -random.nextDouble() * (wider - 1) * grid.width();
        double top = -random.nextDouble() * (wider - 1) * grid.height();
        double depth = Math.max(1, listed);
        List<Listed> all = new ArrayList<>();
        for (int k = 0; k < seen * depth * wider * wider; k++) {
            double x = left + random.nextDouble() * wider * grid.width();
            double y = top + random.nextDouble() * wider * grid.height();
            double share = random.nextDouble() * depth;
            double magnitude = 3 * Math.log10(share);
            if (share < 1 && grid.contains((int) Math.round(x), (int) Math.round(y))) {
                add(x, y, magnitude, random);
                if (random.nextDouble() < 0.1) {
                    add(random.nextDouble(grid.width()), random.nextDouble(grid.height()), magnitude, random);
                }
            }
            if (share < listed && random.nextDouble() < 0.8) {
                all.add(new Listed(truth(x, y), magnitude + 0.4 * random.nextGaussian()));
            }
        }
        stars.sort(Comparator.comparingDouble(star -> -star.flux()));
        all.sort(Comparator.comparingDouble(Listed::magnitude));
        all.forEach(one -> catalog.add(one.position()));
    }

    private void add(double x, double y, double magnitude, Random random) {
        double flux = Math.pow(10, -0.4 * magnitude);
        double error = Math.hypot(0.05, 0.6 * FWHM / (8 * flux));
        stars.add(Star.of(
                x + error * random.nextGaussian(),
                y + error * random.nextGaussian(),
                flux,
                flux,
                8 * flux,
                SecondMoments.round(1.3)));
    }

    SkyPosition truth(double x, double y) {
        double u = x - grid.width() / 2.0;
        double v = parity * (y - grid.height() / 2.0);
        double radius = Math.hypot(u, v) / Math.hypot(grid.width() / 2.0, grid.height() / 2.0);
        double stretch = scale * (1 + barrel * Math.min(1.5, radius * radius));
        return plane.toSky(
                        stretch * (u * Math.cos(turn) - v * Math.sin(turn)),
                        stretch * (u * Math.sin(turn) + v * Math.cos(turn)))
                .position();
    }

    /** The undistorted system, moved by so many pixels. */
    Wcs claim(double shift) {
        List<Tie> ties = Stream.of(new int[] {0, 0}, new int[] {1, 0}, new int[] {0, 1})
                .map(step -> new Tie(
                        grid.width() / 2.0 + step[0] + shift,
                        grid.height() / 2.0 + step[1],
                        1,
                        Direction.of(truth(grid.width() / 2.0 + step[0], grid.height() / 2.0 + step[1]))))
                .toList();
        return written(
                Plate.fit(grid, 1, ties, new double[] {1, 1, 1}, plane.centre()).orElseThrow());
    }

    static Wcs written(Plate plate) {
        return Wcs.of(plate.applyTo(Header.empty())).orElseThrow();
    }

    Optional<PlateSolution> solve(Optional<Wcs> claimed) {
        return PlateSolver.solve(grid, FWHM, stars, claimed, catalog);
    }

    /** The largest miss over the frame, in pixels. */
    double worst(Wcs wcs) {
        double worst = 0;
        for (int row = 0; row <= 4; row++) {
            for (int column = 0; column <= 4; column++) {
                double x = column * grid.width() / 4.0;
                double y = row * grid.height() / 4.0;
                worst = Math.max(worst, wcs.toSky(x, y).orElseThrow().arcsecondsTo(truth(x, y)));
            }
        }
        return worst / 3600 / Math.toDegrees(scale);
    }

    double worst(Optional<PlateSolution> solution) {
        return worst(written(solution.flatMap(PlateSolution::plate).orElseThrow()));
    }
}
