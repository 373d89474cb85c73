package dia.pipeline.export;

import dia.api.ConfigurationException;
import dia.pipeline.magnitudes.FilterName;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One of the AAVSO's filter codes.
 *
 * @param passband what the light went through
 * @param standard the band of the comparison stars' magnitudes that the code stands for
 */
record AavsoFilter(String code, String passband, String standard) {
    /** The rest of the AAVSO's codes, which no filter's name is taken for. */
    private static final List<String> OTHERS =
            List.of("STU", "STV", "STB", "STY", "STHBW", "STHBN", "MA", "MB", "MI", "ZS", "HA", "HAC", "O");

    private static final List<AavsoFilter> KNOWN = Stream.of(
                    Stream.of("U", "B", "V", "R", "I", "J", "H", "K").map(band -> new AavsoFilter(band, band, band)),
                    Stream.of("u", "g", "r", "i", "z")
                            .map(band -> new AavsoFilter("S" + band.toUpperCase(Locale.ROOT), band, band)),
                    Stream.of(
                            new AavsoFilter("Y", "y", "y"),
                            new AavsoFilter("TB", "TB", "B"),
                            new AavsoFilter("TG", "TG", "V"),
                            new AavsoFilter("TG", "G", "V"),
                            new AavsoFilter("TR", "TR", "R"),
                            new AavsoFilter("CV", FilterName.CLEAR, "V"),
                            new AavsoFilter("CR", FilterName.CLEAR, "R")))
            .flatMap(Function.identity())
            .toList();

    /** The codes that a filter may have, the usual one first. */
    static List<AavsoFilter> of(String filter) {
        Optional<String> passband = FilterName.passband(filter);
        return KNOWN.stream()
                .filter(known -> passband.equals(Optional.of(known.passband)))
                .sorted(Comparator.comparing(known -> !known.code.equalsIgnoreCase(filter)))
                .toList();
    }

    /** @throws ConfigurationException if the AAVSO has no such code */
    static String checked(String code) {
        List<String> codes = Stream.concat(KNOWN.stream().map(AavsoFilter::code).distinct(), OTHERS.stream())
                .toList();
        if (!codes.contains(code)) {
            throw new ConfigurationException(
                    "the AAVSO has no filter \"" + code + "\"; its codes are " + String.join(", ", codes));
        }
        return code;
    }
}
