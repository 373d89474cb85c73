package dia.pipeline.magnitudes;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The zero point that a header gives, for a flux in the pixels' own units.
 *
 * @param value NaN if it is for one second, and the exposure time is not known
 * @param error NaN if the header gives none
 * @param account the card, and what was done to it
 */
public record HeaderZeroPoint(double value, double error, String account) {
    /** These are for the pixels as they are, unless their comments say otherwise, */
    private static final List<String> OF_PIXELS =
            List.of("MAGZP", "MAGZERO", "PHOTZP", "ZP", "ZEROPT", "ZEROPNT", "ZEROPOINT", "ZPT", "MAG_ZP", "ZPMAG");

    /** and these for one second: DECam's and CASU's, PinPoint's, and Elixir's. */
    private static final List<String> OF_A_SECOND = List.of("MAGZPT", "ZMAG", "PHOT_C");

    private static final List<String> ERRORS = List.of("MAGZPUNC", "MAGZPERR", "MAGZRR", "PHOTZPER", "ZPERR", "ZP_ERR");

    private static final Pattern A_SECOND =
            Pattern.compile("(?i)(per|/|\\b(1|one)) ?-?s(ec(ond)?)?\\b|\\bs\\^?\\(?-1|\\bcps\\b");
    private static final Pattern WHOLE = Pattern.compile(
            "(?i)\\b(incl\\w*|this|whole|total|full) (the )?exp|\\b(per|for) (1 |one )?(adu|dn|count)s?\\b");

    /** The keywords that are read, for a message. */
    public static List<String> keywords() {
        return Stream.of(OF_PIXELS, OF_A_SECOND, List.of("FLUXMAG0"))
                .flatMap(List::stream)
                .toList();
    }

    /**
     * All that a header gives, the most direct first.
     *
     * @param exposure in seconds, or NaN
     */
    public static List<HeaderZeroPoint> all(Header header, double exposure) {
        double error = ERRORS.stream()
                .flatMapToDouble(keyword -> header.number(keyword).stream())
                .filter(value -> value > 0 && value < 1)
                .findFirst()
                .orElse(Double.NaN);
        String unit = header.text("BUNIT").orElse("");
        List<HeaderZeroPoint> found = new ArrayList<>();
        for (String keyword : keywords()) {
            double written = header.number(keyword).orElse(Double.NaN);
            double value = keyword.equals("FLUXMAG0") ? 2.5 * Math.log10(written) : written;
            // Pipelines write 0, 99 or −999 when they have none.
            if (value > 0 && value < 50) {
                Card card = header.card(keyword).orElseThrow();
                boolean ofASecond = A_SECOND.matcher(card.comment()).find()
                        || (OF_A_SECOND.contains(keyword)
                                && !WHOLE.matcher(card.comment()).find());
                String account = keyword + " = " + card.value().strip();
                found.add(
                        ofASecond && !A_SECOND.matcher(unit).find()
                                ? new HeaderZeroPoint(
                                        exposure > 0 ? value + 2.5 * Math.log10(exposure) : Double.NaN,
                                        error,
                                        account + ", taken to be for one second"
                                                + (exposure > 0 ? " of the " + (float) exposure + " exposed" : ""))
                                : new HeaderZeroPoint(value, error, account));
            }
        }
        if (unit.matches("(?i)nanomagg(y|ies?)|nmgy")) {
            found.add(0, new HeaderZeroPoint(22.5, Double.NaN, "BUNIT = " + unit));
        }
        found.sort(Comparator.comparing(one -> Double.isNaN(one.value())));
        return found;
    }
}
