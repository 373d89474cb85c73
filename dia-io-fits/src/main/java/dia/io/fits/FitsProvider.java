package dia.io.fits;

import dia.api.io.FormatProvider;
import dia.api.io.ImageFormat;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import java.util.List;

/** Offers {@link FitsFormat} as {@code "io": {"type": "fits"}}. Holds no state. */
public final class FitsProvider implements FormatProvider {
    private static final Option<Compression> COMPRESSION = Option.choice(
                    "compression",
                    "Tile compression of outputs: lossless keeps every bit; quantised is much smaller, but rounds"
                            + " pixel values (never masks).",
                    Compression.class)
            .withDefault(Compression.NONE);

    private static final Option<Double> LEVELS = Option.number(
                    "levels",
                    "For quantised compression, the rounding steps in one standard deviation of the noise.",
                    FitsFormat.FEWEST_LEVELS,
                    FitsFormat.MOST_LEVELS)
            .withDefault(FitsFormat.DEFAULT_LEVELS);

    /** For {@link java.util.ServiceLoader}. */
    public FitsProvider() {}

    @Override
    public String name() {
        return "fits";
    }

    @Override
    public String description() {
        return "FITS images: plain, gzipped or tile-compressed.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(COMPRESSION, LEVELS);
    }

    @Override
    public ImageFormat create(Options options, Resources resources) {
        return new FitsFormat().withCompression(options.get(COMPRESSION)).withLevels(options.get(LEVELS));
    }
}
