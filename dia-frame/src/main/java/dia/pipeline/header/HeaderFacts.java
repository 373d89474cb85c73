package dia.pipeline.header;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.plugin.Options;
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
    private final boolean timeLocal;
    private final List<String> notes;

    private HeaderFacts(Lookup lookup) {
        List<TimeStamp> stamps = TimeStamps.read(lookup);
        Optional<Exposure> exposed = Exposure.read(lookup, MidExposure.span(stamps));
        exposure = exposed.map(Exposure::total);
        gain = ReadoutKeywords.gain(lookup, exposure);
        readNoise = ReadoutKeywords.readNoise(lookup, gain);
        saturation = ReadoutKeywords.saturation(lookup);
        combined = lookup.first(
                        lookup.cards(HeaderKeywords.COMBINED, COMBINED),
                        value -> value >= 1 && value == (int) value,
                        "a whole number above 0")
                .map(found -> new Fact<>((int) found.value(), found.card().keyword()));
        filter = readFilter(lookup);
        midExposure = MidExposure.read(lookup, stamps, exposed);
        lookup.header()
                .text("BAYERPAT")
                .filter(pattern -> pattern.toUpperCase(Locale.ROOT).matches("[RGB]{4}"))
                .ifPresent(
                        pattern -> lookup.note(
                                "BAYERPAT = " + pattern + " marks a colour mosaic, but the pixels are"
                                        + " taken for one band. dia series separates the colours, and dia stack takes one, as in FILE[TG]"));
        timeLocal = lookup.isTimeLocal();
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

    /** In seconds, of all co-adds together. */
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

    /** The MJD of the middle of the exposure, in UTC at the observatory; a note says if it may be the barycentre's. */
    public Optional<Fact<Double>> midExposure() {
        return midExposure;
    }

    /** False if {@link #midExposure} may have been referred to the Sun or the barycentre. */
    public boolean isTimeLocal() {
        return timeLocal;
    }

    /** Which cards were not used or disagree, and why. */
    public List<String> notes() {
        return notes;
    }
}
