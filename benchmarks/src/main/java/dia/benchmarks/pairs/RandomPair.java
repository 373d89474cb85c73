package dia.benchmarks.pairs;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** A simulated pair whose every condition comes from a seed, with the truth behind it. It knows nothing of subtraction. */
final class RandomPair {
    static final Grid GRID = new Grid(400, 400);

    private static final double GAIN = 2;
    private static final double READ_NOISE = 6;
    private static final int STACKED = 9;

    final long seed;
    final Set<Trait> traits = EnumSet.noneOf(Trait.class);

    /** The sources that only the target has. */
    final List<Source> transients = new ArrayList<>();

    final List<Source> variables = new ArrayList<>();
    final Sky sky;
    final Exposure before;
    final Exposure after;

    /** Target flux per reference flux at the centre. */
    final double scale;

    /** The wider of the two, along its longer axis. */
    final double fwhm;

    /** The variance of the target's sky at the centre, and of the reference's on the target's flux scale. */
    final double targetVariance;

    final double referenceVariance;

    private final Random random;

    /** Chooses the conditions, which is quick. The frames are drawn on request. */
    RandomPair(long seed) {
        this.seed = seed;
        random = new Random(new SplittableRandom(seed).nextLong());
        for (Trait trait : Trait.values()) {
            if (random.nextDouble() < trait.chance && !(trait == Trait.SPARSE && has(Trait.CROWDED))) {
                traits.add(trait);
            }
        }
        double sharp = has(Trait.UNDERSAMPLED) ? between(1.4, 2) : logBetween(2.2, 4.5);
        double wide = sharp * logBetween(1, 1.7);
        double elongation = has(Trait.ELONGATED) ? between(1.3, 2) : between(1, 1.1);
        double own = has(Trait.SHARPER_TARGET) ? sharp : wide;
        double other = has(Trait.SHARPER_TARGET) ? wide : sharp;
        fwhm = Math.max(other, own * elongation);
        scale = logBetween(0.5, 1.3);
        double level = logBetween(300, 3000);
        double earlier = level * logBetween(0.5, 1.5);
        targetVariance = (level + READ_NOISE * READ_NOISE / GAIN) / GAIN;
        referenceVariance = scale * scale * (earlier + READ_NOISE * READ_NOISE / GAIN) / GAIN / depth();
        double beta = between(3, 5);
        before = Exposure.of(Psf.moffat(other, beta).elongated(between(1, 1.1), between(0, 180)), earlier);
        after = Exposure.of(targetPsf(own, beta, elongation), level)
                .withSky(Surface.plane(level, between(-0.03, 0.03) * level, between(-0.03, 0.03) * level))
                .withTransparency(Surface.plane(scale, has(Trait.CLOUDS) ? between(0.1, 0.3) * scale : 0, 0))
                .shifted(between(-8, 8), between(-8, 8))
                .rotated(has(Trait.ROTATED) ? between(-6, 6) : 0)
                .at(2);
        sky = sources();
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** How many exposures the reference is the mean of. */
    int depth() {
        return has(Trait.DEEP_REFERENCE) ? STACKED : 1;
    }

    double gain() {
        return GAIN;
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    private double logBetween(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private Psf targetPsf(double width, double beta, double elongation) {
        Psf psf = Psf.moffat(width, beta * between(0.9, 1.1))
                .elongated(elongation, between(0, 180))
                .varying(Surface.plane(1, between(-0.1, 0.1), between(-0.1, 0.1)));
        double length = width * between(2, 4.5);
        double angle = between(0, 2 * Math.PI);
        psf = has(Trait.TAIL)
                ? psf.withTail(between(0.05, 0.25), length * Math.cos(angle), length * Math.sin(angle))
                : psf;
        return has(Trait.HALO) ? psf.withHalo(between(0.05, 0.2), width * between(3, 5)) : psf;
    }

    private Sky sources() {
        double brightest = has(Trait.FAINT) ? logBetween(1.5e4, 4e4) : logBetween(1e5, 5e5);
        int count = (int) (has(Trait.SPARSE) ? logBetween(15, 40) : logBetween(80, 300));
        Sky field = Sky.of(GRID, seed).withMargin(25).withStars(count, brightest / 100, brightest);
        field = field.withStars(has(Trait.CROWDED) ? 2500 : count, brightest / 1000, brightest / 30);
        field = has(Trait.GALAXIES) ? field.withGalaxies(30, brightest / 30, 2 * brightest) : field;
        // Some 40 standard deviations each.
        double flux = 40 * 1.8 * fwhm * Math.sqrt(targetVariance + referenceVariance) / scale;
        for (int k = 0; k < 9; k++) {
            transients.add(Source.appearing(
                    90 + 110 * (k % 3) + between(-20, 20), 90 + 110 * Math.floorDiv(k, 3) + between(-20, 20), flux, 1));
        }
        for (int k = 0; k < 3 && has(Trait.VARIABLES); k++) {
            double first = brightest * logBetween(0.5, 3);
            double change = logBetween(0.03, 0.5);
            variables.add(Source.variable(between(30, 370), between(30, 370), time -> first * (1 + change * time / 2)));
        }
        field = has(Trait.DEFECTS) ? field.withStars(2, 3e6, 1e7) : field;
        return field.with(transients.toArray(Source[]::new)).with(variables.toArray(Source[]::new));
    }

    private Ccd ccd(int frames) {
        Ccd ccd = Ccd.of(GAIN * frames, READ_NOISE * Math.sqrt(frames));
        ccd = has(Trait.VIGNETTED) ? ccd.withFlat((eta, xi) -> 1 - 1.2 * (eta * eta + xi * xi)) : ccd;
        return has(Trait.DEFECTS)
                ? ccd.withSaturation(60_000)
                        .withCosmicRays(frames == 1 ? 15 : 0)
                        .withDeadColumns(1)
                : ccd;
    }

    Frame reference() {
        return frame("reference", sky.observe(before, ccd(depth()), 2 * seed).image(), depth());
    }

    /** The target before any pattern or resampling. */
    Observation observation() {
        return sky.observe(after, ccd(1).withTrails(has(Trait.TRAIL) ? 1 : 0), 2 * seed + 1);
    }

    Frame target(Observation observation) {
        Random dice = new Random(seed);
        double sigma = Math.sqrt(targetVariance);
        double fringes = has(Trait.FRINGES) ? sigma * (0.3 + dice.nextDouble()) : 0;
        double spacing = 9 + 15 * dice.nextDouble();
        double[] columns = new double[GRID.width()];
        double[] rows = new double[GRID.height()];
        for (int i = 0; i < columns.length && has(Trait.STRIPES); i++) {
            // An amplifier's step, straps and banding.
            columns[i] = sigma * ((i >= columns.length / 2 ? 1.2 : 0) + (i % 90 < 3 ? 0.8 : 0));
            rows[i] = seed % 2 * 0.4 * sigma * dice.nextGaussian();
        }
        Image raw = observation.image();
        Image patterned = raw.with((x, y) -> raw.get(x, y) >= 60_000 || raw.get(x, y) == 0
                ? raw.get(x, y)
                : raw.get(x, y)
                        + columns[x]
                        + rows[y]
                        + fringes * Math.sin(Math.hypot(x + 300, y - 100) / spacing + Math.sin(y / 70.0)));
        return frame("target", has(Trait.RESAMPLED) ? interpolated(patterned) : patterned, 1);
    }

    /** Shifted by a third of a pixel and back, bilinearly, as by another pipeline. */
    private static Image interpolated(Image image) {
        double[] weights = {2 / 9.0, 5 / 9.0, 2 / 9.0};
        return image.with((x, y) -> {
            double sum = 0;
            for (int k = 0; k < 9; k++) {
                int column = Math.max(0, Math.min(image.width() - 1, x + k % 3 - 1));
                int row = Math.max(0, Math.min(image.height() - 1, y + k / 3 - 1));
                sum += weights[k % 3] * weights[k / 3] * image.get(column, row);
            }
            return sum;
        });
    }

    private static Frame frame(String name, Image pixels, int frames) {
        Frame frame = Frame.of(name, pixels);
        return frame.withHeader(frame.header()
                .with(Card.of("GAIN", GAIN * frames, ""))
                .with(Card.of("RDNOISE", READ_NOISE * Math.sqrt(frames), "")));
    }
}
