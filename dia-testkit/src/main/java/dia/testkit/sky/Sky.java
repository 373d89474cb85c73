package dia.testkit.sky;

import dia.api.Grid;
import dia.api.Image;
import java.util.ArrayList;
import java.util.List;

/**
 * A field of sources. Each is drawn with its own PSF, so that no kernel fits two exposures by construction. The same seeds
 * give the same pixels. Immutable.
 *
 * <pre>{@code
 * Sky sky = Sky.of(new Grid(512, 512), 1).withStars(800, 1e2, 1e5).with(Source.appearing(200, 310, 4000, 1));
 * Image reference = sky.observe(Exposure.of(Psf.moffat(3, 4), 1000), Ccd.of(1.9, 5), 1).image();
 * Exposure cloudy = Exposure.of(Psf.moffat(4, 4), 1400).withTransparency(Surface.plane(0.7, 0.2, 0)).at(1);
 * Image target = sky.observe(cloudy, Ccd.of(1.9, 5), 2).image();
 * }</pre>
 */
public final class Sky {
    private final Grid grid;
    private final long seed;
    private final int margin;
    private final List<Source> sources;

    private Sky(Grid grid, long seed, int margin, List<Source> sources) {
        this.grid = grid;
        this.seed = seed;
        this.margin = margin;
        this.sources = List.copyOf(sources);
    }

    /** An empty field, seen by a detector of the given size. */
    public static Sky of(Grid grid, long seed) {
        return new Sky(grid, seed, 0, List.of());
    }

    /** Later random sources also fall this many pixels beyond the edges, so that a shifted exposure has no bare strip. */
    public Sky withMargin(int pixels) {
        return new Sky(grid, seed, pixels, sources);
    }

    public Sky with(Source... more) {
        List<Source> all = new ArrayList<>(sources);
        all.addAll(List.of(more));
        return new Sky(grid, seed, margin, all);
    }

    /** Adds stars at random places, with fluxes that are uniform in the logarithm. */
    public Sky withStars(int count, double faintest, double brightest) {
        Dice dice = new Dice(seed, sources.size());
        Source[] stars = new Source[count];
        for (int i = 0; i < count; i++) {
            stars[i] =
                    Source.star(place(dice, grid.width()), place(dice, grid.height()), flux(dice, faintest, brightest));
        }
        return with(stars);
    }

    /** Adds galaxies in the same way, at any angle and with half-light radii of 2 to 8 pixels. */
    public Sky withGalaxies(int count, double faintest, double brightest) {
        Dice dice = new Dice(seed, sources.size());
        Source[] galaxies = new Source[count];
        for (int i = 0; i < count; i++) {
            galaxies[i] = Source.galaxy(
                    place(dice, grid.width()),
                    place(dice, grid.height()),
                    flux(dice, faintest, brightest),
                    dice.logBetween(2, 8),
                    dice.between(0.3, 1),
                    dice.between(0, 180));
        }
        return with(galaxies);
    }

    private double place(Dice dice, int side) {
        return dice.between(-0.5 - margin, side - 0.5 + margin);
    }

    private static double flux(Dice dice, double faintest, double brightest) {
        return dice.logBetween(Require.above("a flux", faintest, 0), Require.above("a flux", brightest, 0));
    }

    public Grid grid() {
        return grid;
    }

    /** Every source, in the order in which it was added. */
    public List<Source> sources() {
        return sources;
    }

    /** The column at which an exposure shows a source. */
    public double x(Source source, Exposure exposure) {
        return exposure.x(source, grid);
    }

    /** The row at which an exposure shows a source. */
    public double y(Source source, Exposure exposure) {
        return exposure.y(source, grid);
    }

    /** The flux that reaches the detector from a source, through the exposure's clouds. */
    public double flux(Source source, Exposure exposure) {
        return exposure.flux(source, grid);
    }

    /** The light in each pixel, in 64 bits and with no noise. */
    public Image draw(Exposure exposure) {
        double[] pixels = exposure.background(grid);
        for (Source source : sources) {
            exposure.draw(source, pixels, grid);
        }
        return Image.wrap(grid, pixels);
    }

    /** What a detector records. Exposures with different seeds have independent noise. */
    public Observation observe(Exposure exposure, Ccd ccd, long seed) {
        return ccd.record(draw(exposure), seed);
    }
}
