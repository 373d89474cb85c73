package dia.pipeline.fakes;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.core.model.Kernel;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.inspect.Star;
import dia.pipeline.photometry.DifferencePhotometry;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Places point sources of known flux on a target, a batch at a time, and draws them into copies of it. They have the PSF
 * of the target's own stars, which owes nothing to the kernel that is on trial. The same frames give the same sources.
 * Not thread-safe.
 */
public final class FakeSources {
    /** Their signal-to-noise ratios on empty sky are even in the logarithm between these. */
    public static final double FAINTEST = 3;

    public static final double BRIGHTEST = 100;

    /** Sources keep so far from each other, and a batch covers a quarter of the frame with such squares at most. */
    private static final double APART_IN_FWHM = 6;

    private static final int TRIES = 200;

    /** The fit rests on so many of the brightest stars. Fakes on all of them would try another fit than the real one. */
    private static final int SPARED = 30;

    /** The golden ratio's fraction, whose multiples fill a range evenly however many they are. */
    private static final double GOLDEN = 0.6180339887498949;

    /** @param signalToNoise its flux over the noise of a fit on empty sky */
    public record Fake(PixelPosition position, double flux, double signalToNoise, boolean onHost) {}

    private final Random random = new Random(1);
    private final DifferencePhotometry real;
    private final ReferenceField target;
    private final List<PixelPosition> changes;
    private final List<Star> hosts;
    private final List<Star> galaxies;
    private final double noise;
    private int placed;

    /**
     * @param real the difference without fakes
     * @param changes what was found on it, which the fakes avoid
     * @throws DataException if it has no room for any
     */
    public FakeSources(DifferencePhotometry real, ReferenceField target, List<PixelPosition> changes) {
        this.real = real;
        this.target = target;
        this.changes = changes;
        List<Star> sources = target.inspection().stars().stream()
                .filter(star -> !star.is(Star.Flag.SATURATED) && !star.is(Star.Flag.SHARP))
                .toList();
        galaxies = sources.stream().filter(star -> star.is(Star.Flag.EXTENDED)).toList();
        hosts = sources.size() > SPARED ? sources.subList(SPARED, sources.size()) : galaxies;
        noise = Robust.median(IntStream.range(0, TRIES)
                .mapToDouble(k -> real.fitPsf(anywhere()).noise())
                .toArray());
        if (!(noise > 0)) {
            throw noRoom();
        }
    }

    private DataException noRoom() {
        return new DataException("the difference of " + target.inspection().name()
                + " has no good pixels that are free of candidates; check the frames' overlap and masks");
    }

    /** At least one source and at most so many. Every other one lies on a host, while any is free: a galaxy, or else a star. */
    public List<Fake> nextBatch(int most) {
        double apart = APART_IN_FWHM * real.fwhm();
        int count = (int) Math.min(most, 1 + target.inspection().grid().pixels() / (4 * apart * apart));
        List<Fake> batch = new ArrayList<>();
        for (int tries = 0; batch.size() < count && tries < 2 * TRIES; tries++) {
            boolean onHost = placed % 2 == 1 && !hosts.isEmpty() && tries < TRIES;
            List<Star> among = galaxies.isEmpty() || 2 * tries > TRIES ? hosts : galaxies;
            PixelPosition at = onHost ? onHost(among) : anywhere();
            if (batch.stream().allMatch(other -> distance(other.position(), at) > apart)
                    && changes.stream().allMatch(other -> distance(other, at) > apart / 3)
                    && isWhole(at)) {
                double signalToNoise =
                        FAINTEST * Math.pow(BRIGHTEST / FAINTEST, (Math.floorDiv(placed++, 2) + 0.5) * GOLDEN % 1);
                batch.add(new Fake(at, signalToNoise * noise, signalToNoise, onHost));
                tries = -1;
            }
        }
        if (batch.isEmpty()) {
            throw noRoom();
        }
        return batch;
    }

    private boolean isWhole(PixelPosition at) {
        return !real.fitPsf(at).flags().hasAny(Flags.of(Flag.NO_DATA, Flag.EDGE, Flag.SATURATED, Flag.BAD_PIXELS));
    }

    private static double distance(PixelPosition a, PixelPosition b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y());
    }

    private PixelPosition anywhere() {
        Grid grid = target.inspection().grid();
        return new PixelPosition(random.nextDouble() * (grid.width() - 1), random.nextDouble() * (grid.height() - 1));
    }

    /** About where its light is. */
    private PixelPosition onHost(List<Star> among) {
        Star host = among.get(random.nextInt(among.size()));
        double sigma = host.shape().sigma();
        return new PixelPosition(host.x() + sigma * random.nextGaussian(), host.y() + sigma * random.nextGaussian());
    }

    /** A copy of the target as it was read, with a batch and its photon noise. */
    public Frame addedTo(Frame frame, List<Fake> batch) {
        Grid grid = frame.pixels().grid();
        double gain = target.inspection().noise().gain();
        float[] light = new float[grid.pixels()];
        for (Fake fake : batch) {
            Kernel psf = target.psfAt(fake.position());
            for (int s = -psf.radius(); s <= psf.radius(); s++) {
                for (int r = -psf.radius(); r <= psf.radius(); r++) {
                    int x = (int) Math.round(fake.position().x()) + r;
                    int y = (int) Math.round(fake.position().y()) + s;
                    double mean = fake.flux() * psf.get(r, s);
                    if (grid.contains(x, y)) {
                        light[y * grid.width() + x] +=
                                (float) (mean + Math.sqrt(Math.max(0, mean) / gain) * random.nextGaussian());
                    }
                }
            }
        }
        Image added = Image.wrap(grid, light);
        Frame copy = Frame.of(
                        frame.name(),
                        frame.pixels().with((x, y) -> frame.pixels().get(x, y) + added.get(x, y)))
                .withHeader(frame.header());
        Frame masked = frame.mask().map(copy::withMask).orElse(copy);
        return frame.variance()
                .map(own ->
                        masked.withVariance(own.with((x, y) -> own.get(x, y) + Math.max(0, added.get(x, y)) / gain)))
                .orElse(masked);
    }
}
