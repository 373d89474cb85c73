package dia.pipeline.header;

import dia.api.io.Card;
import dia.pipeline.header.Lookup.Found;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How long a frame gathered light.
 *
 * @param total in seconds, of all co-adds together
 * @param hasGaps whether the observation lasted longer than that: read-outs between co-adds, or dead time
 */
record Exposure(Fact<Double> total, boolean hasGaps) {
    /** Infrared cameras give in these the time of each co-add. */
    private static final List<String> OF_EACH_COADD =
            List.of("ITIME", "TRUITIME", "DIT", "ESO DET DIT", "ESO DET SEQ1 DIT");

    private static final List<String> KEYWORDS = List.of(
            "EXPTIME",
            "EXPOSURE",
            "EXP_TIME",
            "EXP-TIME",
            "XPOSURE",
            "TEXPTIME",
            "ITIME",
            "INTTIME",
            "ESO DET WIN1 DIT1",
            "TRUITIME",
            "DIT",
            "ESO DET DIT",
            "ESO DET SEQ1 DIT");
    private static final List<String> COADDS = List.of("COADDS", "NCOADDS", "NCOADD", "NDIT", "ESO DET NDIT");

    private static final double DAY = 86_400;

    /** As in "120 s" and "1/250". */
    private static final Pattern TEXT = Pattern.compile("(1/)?(\\d++(?:\\.\\d*+)?) *+(\\p{L}*+)");

    private static final Pattern CLOCK = Pattern.compile("(\\d\\d?):([0-5]\\d):([0-5]\\d(?:\\.\\d*+)?)");

    /** @param span the seconds from the start to the end, if the header has both; it settles what is ambiguous */
    static Optional<Exposure> read(Lookup lookup, OptionalDouble span) {
        for (Card card : lookup.cards(HeaderKeywords.EXPOSURE, KEYWORDS)) {
            Optional<Fact<Double>> seconds = card.number().isPresent() ? Optional.empty() : spelledOut(card);
            if (seconds.isEmpty()) {
                seconds = lookup.first(List.of(card), value -> value >= 0, "a number of 0 or more")
                        .map(found -> inSeconds(lookup, found, span));
            }
            if (seconds.isPresent()) {
                return Optional.of(withCoadds(lookup, card, seconds.get(), span));
            }
        }
        return Optional.empty();
    }

    private static Optional<Fact<Double>> spelledOut(Card card) {
        Matcher clock = CLOCK.matcher(card.value().strip());
        if (clock.matches()) {
            double minutes = 60 * Double.parseDouble(clock.group(1)) + Double.parseDouble(clock.group(2));
            return Optional.of(new Fact<>(60 * minutes + Double.parseDouble(clock.group(3)), card.keyword()));
        }
        Matcher text = TEXT.matcher(card.value().strip());
        if (!text.matches()) {
            return Optional.empty();
        }
        double number = Double.parseDouble(text.group(2));
        double value = text.group(1) == null ? number : 1 / number;
        return DurationUnit.named(text.group(3).isEmpty() ? "s" : text.group(3))
                .filter(unit -> Double.isFinite(value))
                .map(unit -> new Fact<>(unit.toSeconds(value), card.keyword()));
    }

    /**
     * TIMEUNIT holds for every duration that has no unit of its own (FITS 4.0, section 9.3). Programs set it for TSTART
     * and go on writing EXPTIME in seconds, so it must give an exposure that fits between the start and the end.
     */
    private static Fact<Double> inSeconds(Lookup lookup, Found found, OptionalDouble span) {
        Card card = found.card();
        Optional<DurationUnit> stated = DurationUnit.statedBy(card);
        if (stated.isPresent()) {
            return converted(found, stated.get());
        }
        DurationUnit unit = lookup.header()
                .text("TIMEUNIT")
                .flatMap(DurationUnit::ofTimeUnit)
                .orElse(DurationUnit.SECOND);
        if (unit.seconds() == 1 || card.keyword().equals("XPOSURE")) {
            return converted(found, unit);
        }
        if (unit.toSeconds(found.value()) > span.orElse(DAY) + MidExposure.SLACK) {
            return found.fact();
        }
        if (span.isEmpty()) {
            lookup.note(card.keyword() + " is taken to be in " + unit.name()
                    + ", as TIMEUNIT says; if it is in seconds, begin its comment with [s]");
        }
        return converted(found, unit);
    }

    private static Fact<Double> converted(Found found, DurationUnit unit) {
        return unit.seconds() == 1
                ? found.fact()
                : new Fact<>(unit.toSeconds(found.value()), found.card().keyword() + " (in " + unit.name() + ")");
    }

    private static Exposure withCoadds(Lookup lookup, Card card, Fact<Double> seconds, OptionalDouble span) {
        for (Card coadds : lookup.present(COADDS)) {
            double count = coadds.number().orElse(0);
            if (count > 1 && count == Math.rint(count)) {
                return new Exposure(
                        isOfEach(lookup, card, coadds, count * seconds.value(), span)
                                ? new Fact<>(count * seconds.value(), seconds.source() + " times " + coadds.keyword())
                                : seconds,
                        true);
            }
        }
        boolean liveTime = card.keyword().equals("XPOSURE")
                || lookup.header().number("DEADC").orElse(1) < 1
                || Lookup.says(card, "on source", "live", "livetime", "effective");
        return new Exposure(seconds, liveTime);
    }

    private static boolean isOfEach(Lookup lookup, Card card, Card coadds, double product, OptionalDouble span) {
        if (card.keyword().equals("XPOSURE") || Lookup.says(card, "total")) {
            return false;
        }
        if (OF_EACH_COADD.contains(card.keyword()) || Lookup.says(card, "per", "each", "single", "one")) {
            return true;
        }
        for (Card each : lookup.present(OF_EACH_COADD)) {
            if (each.number().isPresent() && card.number().isPresent()) {
                // The exposure is either this or at least twice this.
                DurationUnit unit = DurationUnit.statedBy(each).orElse(DurationUnit.SECOND);
                return product / coadds.number().orElseThrow()
                        < 1.5 * unit.toSeconds(each.number().getAsDouble());
            }
        }
        if (span.isEmpty() && !lookup.isNamed(HeaderKeywords.EXPOSURE)) {
            lookup.note(card.keyword() + " is taken for the total of all "
                    + coadds.value().strip() + " " + coadds.keyword()
                    + "; if it is the time of each, put \"per co-add\" in its comment");
        }
        return span.isPresent() && product <= span.getAsDouble() + MidExposure.SLACK;
    }
}
