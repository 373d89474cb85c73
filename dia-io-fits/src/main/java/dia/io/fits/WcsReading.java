package dia.io.fits;

import dia.api.io.Card;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Which cards of a header's primary WCS count. A card that does not count can be dropped; one that counts and is broken
 * cannot, since its default would move every position. The rules are those of the pipeline's parser, and a property test
 * holds the two together.
 */
final class WcsReading {
    static final Set<String> FRAMES = Set.of("ICRS", "FK5", "FK4", "FK4-NO-E", "GAPPT");

    /** How far, relative to the pixel scale, two descriptions of the linear transformation may differ. */
    private static final double AGREEMENT = 1e-4;

    private static final Set<String> ALWAYS_COUNT =
            Keywords.words("CRPIX# CRVAL# PV#_# PROJP# LONPOLE LATPOLE A_ORDER B_ORDER A_#_# B_#_#");

    private final Header header;
    private final boolean celestial;
    private final boolean oldNames;
    private final boolean cd;
    private final boolean pc;

    WcsReading(Header header) {
        this.header = header;
        celestial = text("CTYPE1").indexOf('-') > 0 || text("CTYPE2").indexOf('-') > 0;
        oldNames = !mentions(elements("CD", false)) && !mentions(elements("PC", false));
        cd = mentions(elements("CD", oldNames));
        pc = mentions(elements("PC", oldNames));
    }

    private String text(String keyword) {
        return header.text(keyword).orElse("").toUpperCase(Locale.ROOT);
    }

    private static List<String> elements(String matrix, boolean old) {
        return old
                ? List.of(matrix + "001001", matrix + "001002", matrix + "002001", matrix + "002002")
                : List.of(matrix + "1_1", matrix + "1_2", matrix + "2_1", matrix + "2_2");
    }

    private boolean mentions(List<String> keywords) {
        for (Card card : header.cards()) {
            if (keywords.contains(card.keyword())) {
                return true;
            }
        }
        return false;
    }

    /** The standard's name for an element of the matrix that counts; any other keyword as it is. */
    String standardName(String keyword) {
        for (String matrix : oldNames && keyword.startsWith("00", 2) ? List.of("CD", "PC") : List.<String>of()) {
            int element = elements(matrix, true).indexOf(keyword);
            if (element >= 0) {
                return elements(matrix, false).get(element);
            }
        }
        return keyword;
    }

    /** Whether a card gives the linear transformation in a way that another overrules: CD, then PC, then CROTA. */
    boolean isOverruled(String keyword) {
        return switch (Keywords.family(standardName(keyword))) {
            case "CD#", "PC#" -> keyword.startsWith("00", 2);
            case "PC#_#" -> cd;
            case "CROTA#" -> cd || pc;
            default -> false;
        };
    }

    /** Whether positions depend on EQUINOX or EPOCH. */
    boolean needsEquinox() {
        return celestial && !isGalactic() && !frame().equals("ICRS");
    }

    private boolean isGalactic() {
        return text("CTYPE1").startsWith("GL");
    }

    private String frame() {
        return text(text("RADESYS").isEmpty() ? "RADECSYS" : "RADESYS");
    }

    /** An equinox, which is often written as 'J2000', as a number. */
    static String year(String value) {
        String text = value.strip().toUpperCase(Locale.ROOT);
        return text.matches("(J2000|B1950)(\\.0*)?") ? text.substring(1) : text;
    }

    /** Why no valid cards can mean what these do. */
    Optional<String> fault() {
        if (!celestial) {
            return Optional.empty();
        }
        List<String> linear = linearKeywords();
        for (Card card : header.cards()) {
            String keyword = card.keyword();
            boolean counts = linear.contains(keyword)
                    || (ALWAYS_COUNT.contains(Keywords.family(keyword)) && Keywords.isOnTwoAxes(keyword));
            double value = counts ? header.number(keyword).orElse(Double.NaN) : 1;
            if (Double.isNaN(value) || (value == 0 && keyword.startsWith("CDELT"))) {
                return Optional.of(keyword + " has no usable value");
            }
        }
        if (comparesMatrices() && !matricesAgree()) {
            return Optional.of("its CD and PC cards disagree");
        }
        if (!isGalactic() && !FRAMES.contains(frame()) && !List.of("", "J2000").contains(frame())) {
            return Optional.of("its reference frame is unknown");
        }
        String equinox = text(text("EQUINOX").isEmpty() ? "EPOCH" : "EQUINOX");
        if (needsEquinox()
                && !equinox.isEmpty()
                && Card.of("EQUINOX", year(equinox), "").number().isEmpty()) {
            return Optional.of("its equinox is not a year");
        }
        return LookupExtensions.missing(header).map(keyword -> "the table for " + keyword + " is missing");
    }

    private boolean comparesMatrices() {
        return cd
                && pc
                && header.card("CDELT1").isPresent()
                && header.card("CDELT2").isPresent();
    }

    private List<String> linearKeywords() {
        List<String> keywords = new ArrayList<>(elements("CD", oldNames));
        if (!cd || comparesMatrices()) {
            keywords.addAll(elements("PC", oldNames));
            keywords.addAll(List.of("CDELT1", "CDELT2"));
        }
        if (!cd && !pc) {
            boolean latitudeFirst =
                    text("CTYPE1").startsWith("DEC") || text("CTYPE1").startsWith("LAT", 1);
            keywords.add(latitudeFirst ? "CROTA1" : "CROTA2");
        }
        return keywords;
    }

    private boolean matricesAgree() {
        List<String> cds = elements("CD", oldNames);
        List<String> pcs = elements("PC", oldNames);
        double scale = Math.hypot(number(cds.get(0), 0), number(cds.get(1), 0));
        for (int i = 0; i < 4; i++) {
            double scaled = number(pcs.get(i), i % 3 == 0 ? 1 : 0) * number("CDELT" + (1 + i / 2), 1);
            if (Math.abs(number(cds.get(i), 0) - scaled) > AGREEMENT * scale) {
                return false;
            }
        }
        return true;
    }

    private double number(String keyword, double absent) {
        return header.number(keyword).orElse(absent);
    }
}
