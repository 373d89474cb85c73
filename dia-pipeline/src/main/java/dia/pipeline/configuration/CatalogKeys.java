package dia.pipeline.configuration;

import dia.api.plugin.Option;
import dia.api.plugin.ValueType;
import java.util.List;

/** The keys of {@code photometry} that say what other stars a source's flux is held against. */
public final class CatalogKeys {
    /** The word that {@link SeriesKeys#ZERO_POINT} takes in place of a number. */
    public static final String FROM_HEADER = "header";

    /** What a normalised light curve can be detrended against. Later releases may add more. */
    public enum Regressor {
        AIRMASS,
        SEEING,
        /** The source's column and row on the detector. */
        POSITION
    }

    public static final Option<String> BAND = Option.text(
            "band",
            "The catalogue's band that gives the zero point: one for all frames (r), or one for each filter (TR=R, Clear=V). By default, the filter's name tells.");

    public static final Option<List<String>> COMPARISON = Option.list(
            "comparison",
            "The comparison stars of the normalised flux, each as an id, or as \"x y\" on the reference. By default, steady stars are chosen.",
            ValueType.text());

    public static final Option<List<Regressor>> DETREND = Option.list(
            "detrend",
            "What the normalised flux is detrended against; by default, nothing. A transit is fitted at the same time, and stays.",
            ValueType.choice(Regressor.class));

    private CatalogKeys() {}
}
