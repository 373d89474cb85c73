package dia.pipeline.montage;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The cards of a header that rest on the unit of its pixels. */
public final class FluxCards {
    /** Says that all of a file's chips are on one flux scale. */
    public static final String ONE_SCALE = "DIAFLUX";

    /** The first of the keywords from which a gain is read. */
    private static final String GAIN = "EGAIN";

    private static final List<String> ZERO_POINTS = List.of(
            "MAGZP",
            "MAGZERO",
            "PHOTZP",
            "ZP",
            "ZEROPT",
            "ZEROPNT",
            "ZEROPOINT",
            "ZPT",
            "MAG_ZP",
            "ZPMAG",
            "MAGZPT",
            "ZMAG",
            "PHOT_C");
    private static final String SCAMP = "FLXSCALE";

    /** The flux of a star of magnitude 0. */
    private static final String RUBIN = "FLUXMAG0";

    private FluxCards() {}

    /** In proportion to the flux that one unit of the pixels stands for, if the header says. */
    static OptionalDouble fluxOfUnit(Header header) {
        if (header.card(ONE_SCALE).isPresent()) {
            return OptionalDouble.of(1);
        }
        for (String keyword : ZERO_POINTS) {
            double magnitude = header.number(keyword).orElse(0);
            if (magnitude > 0 && magnitude < 50) {
                return OptionalDouble.of(Math.pow(10, -0.4 * magnitude));
            }
        }
        return DoubleStream.concat(
                        header.number(SCAMP).stream(),
                        header.number(RUBIN).stream().filter(flux -> flux > 0).map(flux -> 1 / flux))
                .filter(scale -> scale > 0)
                .findFirst();
    }

    /**
     * The header for pixels that have been multiplied by a factor.
     *
     * @param gain before that, in electrons per unit; NaN if it is not known
     * @param saturation after that
     */
    public static Header scaled(Header header, double factor, double gain, OptionalDouble saturation) {
        Header scaled = header;
        if (saturation.isPresent()) {
            scaled = scaled.with(Card.of("SATURATE", saturation.getAsDouble(), "on the mosaic's flux scale"));
        }
        if (Double.isFinite(gain)) {
            scaled = scaled.with(Card.of(GAIN, gain / factor, "electrons per unit of the mosaic's flux scale"));
        }
        if (factor == 1) {
            return scaled;
        }
        for (String keyword : ZERO_POINTS) {
            for (double magnitude :
                    header.number(keyword).stream().filter(value -> value > 0).toArray()) {
                scaled = scaled.with(
                        Card.of(keyword, magnitude + 2.5 * Math.log10(factor), "on the mosaic's flux scale"));
            }
        }
        for (double flux : header.number(RUBIN).stream().toArray()) {
            scaled = scaled.with(Card.of(RUBIN, flux * factor, "on the mosaic's flux scale"));
        }
        return scaled.without(
                card -> card.keyword().equals("BUNIT") || card.keyword().equals(SCAMP));
    }

    /** Without the cards that say what a unit of the pixels is. */
    public static Header withoutUnits(Header header) {
        return header.without(card -> ZERO_POINTS.contains(card.keyword())
                || List.of("BUNIT", SCAMP, RUBIN).contains(card.keyword()));
    }
}
