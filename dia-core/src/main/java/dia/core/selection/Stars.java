package dia.core.selection;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.PixelSet;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.plugin.ValueType;
import dia.api.selection.PixelSelector;
import dia.api.selection.Scene;
import dia.api.selection.SelectorProvider;
import java.util.List;

/**
 * Selects a disc around each listed star, and a share of the rest of the frame for the background. Immutable.
 *
 * <p>Noise in the reference pulls a least-squares kernel towards a smoother and fainter one, in proportion to the number
 * of pixels fitted. Leaving out most of the empty sky removes most of that bias, and costs almost no signal.
 */
public final class Stars implements PixelSelector {
    private static final Option<Integer> RADIUS = Option.integer("radius", "Radius of each disc.", 1, 10_000)
            .withUnit("pixels")
            .withDefault(15);
    private static final Option<Double> SKY = Option.number(
                    "sky", "The share of the whole frame that is also fitted, in small blocks spread evenly.", 0, 1)
            .withDefault(0.1);
    private static final int BLOCK_WIDTH = 16;
    private static final int BLOCK_HEIGHT = 4;

    /**
     * The pixel at the centre of a disc.
     *
     * @param x its column, from 0
     * @param y its row, from 0
     */
    public record Centre(int x, int y) {
        /** How far a disc's row, this many rows from the centre, reaches to either side. */
        public static int reach(int radius, int rowsAway) {
            return (int) Math.sqrt((double) radius * (radius + 1) - (double) rowsAway * rowsAway);
        }
    }

    private final List<Centre> stars;
    private final List<Centre> avoided;
    private final int radius;
    private final double sky;

    private Stars(List<Centre> stars, List<Centre> avoided, int radius, double sky) {
        this.stars = List.copyOf(stars);
        this.avoided = List.copyOf(avoided);
        this.radius = RADIUS.check(radius);
        this.sky = SKY.check(sky);
    }

    /** Discs of this radius in pixels, and no sky. */
    public static Stars of(List<Centre> stars, int radius) {
        return new Stars(stars, List.of(), radius, 0);
    }

    /** Adds about this share of the frame, from 0 to 1. */
    public Stars withSky(double share) {
        return new Stars(stars, avoided, radius, share);
    }

    /** Leaves out a disc around each of these, such as variable stars. */
    public Stars avoiding(List<Centre> centres) {
        return new Stars(stars, centres, radius, sky);
    }

    /** The values from which its {@link Provider} makes this selector. */
    public Options options() {
        return Options.of(Provider.AT, positions(stars))
                .with(Provider.AVOID, positions(avoided))
                .with(RADIUS, radius)
                .with(SKY, sky);
    }

    private static List<List<Double>> positions(List<Centre> centres) {
        return centres.stream()
                .map(centre -> List.of(centre.x() + 1.0, centre.y() + 1.0))
                .toList();
    }

    @Override
    public PixelSet select(Scene scene) {
        Grid grid = scene.grid();
        PixelSet.Builder chosen = discs(stars, grid);
        double across = Math.sqrt(sky * grid.pixels() / (BLOCK_WIDTH * BLOCK_HEIGHT) * grid.width() / grid.height());
        int columns = (int) Math.min(Math.ceil(across), Math.ceil(grid.width() / (double) BLOCK_WIDTH));
        int rows = columns == 0 ? 0 : (int) Math.ceil(sky * grid.pixels() / (BLOCK_WIDTH * BLOCK_HEIGHT * columns));
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                int left = (int) ((column + 0.5) * grid.width() / columns) - BLOCK_WIDTH / 2;
                int top = (int) ((row + 0.5) * grid.height() / rows) - BLOCK_HEIGHT / 2;
                chosen.addBox(left, top, BLOCK_WIDTH, BLOCK_HEIGHT);
            }
        }
        return chosen.build().without(discs(avoided, grid).build()).and(scene.usable());
    }

    private PixelSet.Builder discs(List<Centre> centres, Grid grid) {
        PixelSet.Builder set = PixelSet.builder(grid);
        for (Centre centre : centres) {
            for (int s = -radius; s <= radius; s++) {
                int reach = Centre.reach(radius, s);
                set.addRun(centre.y() + s, centre.x() - reach, centre.x() + reach + 1);
            }
        }
        return set;
    }

    @Override
    public String toString() {
        return "\"stars\"";
    }

    /** Offers this selector as {@code "stars"}. */
    public static final class Provider implements SelectorProvider {
        private static final ValueType<List<Double>> POSITION = ValueType.list(ValueType.number(-1e6, 1e6));
        private static final Option<List<List<Double>>> AT = Option.list(
                        "at", "The stars to fit, each as [x, y] on the target, from 1.", POSITION)
                .required();
        private static final Option<List<List<Double>>> AVOID = Option.list(
                        "avoid", "Places to leave out, such as variable stars, each as [x, y].", POSITION)
                .withDefault(List.of());

        public Provider() {}

        @Override
        public String name() {
            return "stars";
        }

        @Override
        public String description() {
            return "Discs around stars that you list, and a share of the sky.";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(AT, AVOID, RADIUS, SKY);
        }

        @Override
        public PixelSelector create(Options options, Resources resources) {
            return new Stars(centres(AT, options), centres(AVOID, options), options.get(RADIUS), options.get(SKY));
        }

        private static List<Centre> centres(Option<List<List<Double>>> key, Options options) {
            return options.get(key).stream()
                    .map(position -> {
                        if (position.size() != 2) {
                            throw new ConfigurationException(key + ": a position is [x, y], not " + position);
                        }
                        return new Centre((int) Math.round(position.get(0)) - 1, (int) Math.round(position.get(1)) - 1);
                    })
                    .toList();
        }
    }
}
