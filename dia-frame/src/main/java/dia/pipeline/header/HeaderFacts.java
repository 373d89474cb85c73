package dia.pipeline.header;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.plugin.Options;
import dia.pipeline.header.Lookup.Found;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a header says about the detector and the exposure, each value with where it came from. A value that is missing,
 * malformed or doubtful is empty, and {@link #notes} says why a card that was there was not used. Immutable.
 */
public final class HeaderFacts {
    static final List<String> COMBINED =
            List.of("NCOMBINE", "NCOMBINED", "STACKCNT", "NSTACK", "SNAPSHOT", "NCOADDS", "COADDS");
    private static final List<String> EXPOSURES = List.of(
            "EXPTIME",
            "EXPOSURE",
            "EXP_TIME",
            "EXP-TIME",
            "XPOSURE",
            "TEXPTIME",
            "ITIME",
            "INTTIME",
            "ESO DET WIN1 DIT1");
    private static final List<String> FILTERS = List.of(
            "FILTER",
            "FILTNAME",
            "FILTNAM",
            "FILTERID",
            "FILTERS",
            "ESO INS FILT1 NAME",
            "ESO INS FILT NAME",
            "FPA.FILTER",
            "BAND");

    private final Optional<Fact<Double>> exposure;
    private final Optional<Fact<Double>> gain;
    private final Optional<Fact<Double>> readNoise;
    private final Optional<Fact<Double>> saturation;
    private final Optional<Fact<Integer>> combined;
    private final Optional<Fact<String>> filter;
    private final Optional<Fact<Double>> midExposure;
    private final List<String> notes;

    private HeaderFacts(Lookup lookup) {
        exposure = lookup.first(
                        lookup.cards(HeaderKeywords.EXPOSURE, EXPOSURES), value -> value >= 0, "a number of 0 or more")
                .map(HeaderFacts::inSeconds);
        gain = Detector.gain(lookup, exposure);
        readNoise = Detector.readNoise(lookup, gain);
        saturation = Detector.saturation(lookup);
        combined = lookup.first(
                        lookup.cards(HeaderKeywords.COMBINED, COMBINED),
                        value -> value >= 1 && value == (int) value,
                        "a whole number above 0")
                .map(found -> new Fact<>((int) found.value(), found.card().keyword()));
        filter = readFilter(lookup);
        midExposure = MidExposure.read(lookup, exposure);
        lookup.header()
                .text("BAYERPAT")
                .filter(pattern -> pattern.toUpperCase(Locale.ROOT).matches("[RGB]{4}"))
                .ifPresent(pattern -> lookup.note("BAYERPAT = " + pattern + " marks a colour mosaic, but the pixels are"
                        + " taken for one band. Unless that is done already, extract one colour or bin 2 x 2"));
        notes = lookup.notes();
    }

    /** Reads the usual keywords. */
    public static HeaderFacts of(Header header) {
        return of(header, Options.none());
    }

    /** Reads the keywords that the members of {@link HeaderKeywords#GROUP} name, and the usual ones for the rest. */
    public static HeaderFacts of(Header header, Options keywords) {
        return new HeaderFacts(new Lookup(header, keywords));
    }

    private static Fact<Double> inSeconds(Found found) {
        Card card = found.card();
        if (Lookup.says(card, "ms", "msec", "millisec", "millisecond", "milliseconds")) {
            return new Fact<>(found.value() / 1e3, card.keyword() + " (in milliseconds)");
        }
        if (Lookup.says(card, "usec", "microsecond", "microseconds")) {
            return new Fact<>(found.value() / 1e6, card.keyword() + " (in microseconds)");
        }
        if (Lookup.says(card, "min", "mins", "minutes") && !Lookup.says(card, "s", "sec", "secs", "seconds")) {
            return new Fact<>(found.value() * 60, card.keyword() + " (in minutes)");
        }
        return found.fact();
    }

    private static Optional<Fact<String>> readFilter(Lookup lookup) {
        List<Card> cards = lookup.cards(HeaderKeywords.FILTER, FILTERS);
        if (!cards.isEmpty()) {
            return Optional.of(
                    new Fact<>(cards.get(0).value().strip(), cards.get(0).keyword()));
        }
        if (lookup.isNamed(HeaderKeywords.FILTER)) {
            return Optional.empty();
        }
        // With several wheels, the band is what all of them together let through.
        for (String stem : List.of("FILTNAM", "FILTER", "FILTER0")) {
            List<String> names = new ArrayList<>();
            List<String> keywords = new ArrayList<>();
            for (Card wheel : lookup.present(List.of(stem.concat("1"), stem.concat("2"), stem.concat("3")))) {
                names.add(wheel.value().strip());
                keywords.add(wheel.keyword());
            }
            if (!names.isEmpty()) {
                return Optional.of(new Fact<>(String.join("+", names), String.join(", ", keywords)));
            }
        }
        return Optional.empty();
    }

    /** Electrons per unit of the pixels. A camera's gain setting is not taken for it. */
    public Optional<Fact<Double>> gain() {
        return gain;
    }

    /** In electrons. */
    public Optional<Fact<Double>> readNoise() {
        return readNoise;
    }

    /** In the pixels' units. */
    public Optional<Fact<Double>> saturation() {
        return saturation;
    }

    /** In seconds. */
    public Optional<Fact<Double>> exposure() {
        return exposure;
    }

    /** The number of frames that were combined into this one. The gain and read noise are not adjusted for it. */
    public Optional<Fact<Integer>> combined() {
        return combined;
    }

    public Optional<Fact<String>> filter() {
        return filter;
    }

    /** The MJD of the middle of the exposure, in UTC at the observatory: never heliocentric or barycentric. */
    public Optional<Fact<Double>> midExposure() {
        return midExposure;
    }

    /** Which cards were not used or disagree, and why. */
    public List<String> notes() {
        return notes;
    }
}
