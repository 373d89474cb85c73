package dia.pipeline.header;

import dia.api.io.Card;
import dia.pipeline.header.HeaderKeywords.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds the middle of the exposure at the observatory, as an MJD in UTC. */
final class MidExposure {
    private static final List<String> MIDDLES = List.of(
            "MJD-AVG",
            "MJD-MID",
            "MJD_MID",
            "MJDMID",
            "DATE-AVG",
            "DATE-MID",
            "MIDPOINT",
            "JD-AVG",
            "JD-MID",
            "JD_MID",
            "JDMID");
    private static final List<String> STARTS = List.of(
            "MJD-BEG",
            "DATE-BEG",
            "MJD-OBS",
            "MJD_OBS",
            "MJDOBS",
            "MJDSTART",
            "MJD-STR",
            "EXPSTART",
            "DATE-OBS",
            "DATE_OBS",
            "DATEOBS",
            "UT-DATE",
            "UTDATE",
            "MJD",
            "MJDATE",
            "OBSMJD",
            "JD-OBS",
            "JD_OBS",
            "JD",
            "JULDAT",
            "JULDATE",
            "JULIAN",
            "OBSJD",
            "JD_UTC");
    private static final List<String> ENDS = List.of("MJD-END", "MJDEND", "EXPEND", "DATE-END");
    private static final List<String> CLOCKS = List.of(
            "TIME-OBS",
            "TIME_OBS",
            "TIMEOBS",
            "UTSTART",
            "UT-START",
            "UT_START",
            "UT-STR",
            "UTC-OBS",
            "UT",
            "UTC",
            "UTIME",
            "UT-TIME");

    private static final double DAY = 86400;
    private static final double JD_OF_MJD_ZERO = 2400000.5;

    /** The years 1886 and 2132: anything outside them is a placeholder, or in another unit. */
    private static final double FIRST_MJD = 10_000;

    private static final double LAST_MJD = 100_000;

    /** How far, in seconds beyond the exposure's length, two keywords may differ without remark. */
    private static final double TOLERANCE = 120;

    /** A time in UTC; it is coarse if it has at most three decimals of a day. */
    private record Stamp(double mjd, Moment moment, boolean coarse, String source) {}

    private final Lookup lookup;
    private final Optional<Fact<Double>> exposure;
    private final double seconds;

    private MidExposure(Lookup lookup, Optional<Fact<Double>> exposure) {
        this.lookup = lookup;
        this.exposure = exposure;
        this.seconds = exposure.isPresent() ? exposure.get().value() : 0;
    }

    static Optional<Fact<Double>> read(Lookup lookup, Optional<Fact<Double>> exposure) {
        return new MidExposure(lookup, exposure).choose();
    }

    private Optional<Fact<Double>> choose() {
        List<String> usual = new ArrayList<>(MIDDLES);
        usual.addAll(STARTS);
        usual.addAll(ENDS);
        List<Stamp> stamps = new ArrayList<>();
        List<Stamp> coarse = new ArrayList<>();
        for (Card card : lookup.cards(HeaderKeywords.TIME, usual)) {
            stamp(card).ifPresent(stamp -> (stamp.coarse() ? coarse : stamps).add(stamp));
        }
        stamps.addAll(coarse);
        if (stamps.isEmpty()) {
            return Optional.empty();
        }
        Stamp best = stamps.get(0);
        for (Stamp other : stamps) {
            double apart = Math.abs(other.mjd() - best.mjd()) * DAY;
            if (other.moment() == best.moment() && !other.coarse() && apart > seconds + TOLERANCE) {
                lookup.note(best.source() + " and " + other.source() + " differ by " + Math.round(apart) + " s; "
                        + best.source() + " is used. Set keywords.time to choose another");
                break;
            }
        }
        return Optional.of(middle(best, stamps));
    }

    private Fact<Double> middle(Stamp best, List<Stamp> stamps) {
        if (best.moment() == Moment.MIDDLE) {
            return new Fact<>(best.mjd(), best.source());
        }
        // The exposures of a stack have gaps between them; for a single one, the end may include the read-out.
        boolean stack = lookup.present(HeaderFacts.COMBINED).stream()
                .anyMatch(card -> card.number().orElse(1) > 1);
        if (best.moment() == Moment.START && (exposure.isEmpty() || stack)) {
            for (Stamp end : stamps) {
                if (end.moment() == Moment.END && !end.coarse() && end.mjd() >= best.mjd()) {
                    return new Fact<>(
                            (best.mjd() + end.mjd()) / 2, "half-way from " + best.source() + " to " + end.source());
                }
            }
        }
        if (exposure.isEmpty()) {
            lookup.note("the exposure time is not known, so the time is " + best.source()
                    + " as it stands, not mid-exposure. Set keywords.exposure to name its keyword");
            return new Fact<>(best.mjd(), best.source());
        }
        boolean start = best.moment() == Moment.START;
        return new Fact<>(
                best.mjd() + (start ? seconds : -seconds) / 2 / DAY,
                best.source() + (start ? ", plus" : ", less") + " half of "
                        + exposure.get().source());
    }

    private Optional<Stamp> stamp(Card card) {
        if (isAwayFromEarth(card)) {
            return refuse(card, "it is a heliocentric or barycentric time");
        }
        if (card.number().isPresent()) {
            double number = card.number().getAsDouble();
            boolean julian = number > JD_OF_MJD_ZERO;
            double mjd = julian ? number - JD_OF_MJD_ZERO : number;
            // A shortened JD and an MJD look alike, and are half a day apart.
            boolean shortened = !julian
                    && !card.keyword().contains("MJD")
                    && (card.keyword().contains("JD") || card.keyword().contains("JUL"))
                    && !Lookup.says(card, "mjd", "modified")
                    && !card.comment().contains("2400000.5");
            if (shortened || mjd < FIRST_MJD || mjd > LAST_MJD) {
                return refuse(card, "it is neither a full Julian date nor an MJD");
            }
            boolean coarse = Math.abs(mjd * 1000 - Math.rint(mjd * 1000)) < 1e-6;
            return inUtc(card, new Stamp(mjd, moment(card), coarse, card.keyword()), false);
        }
        Optional<CalendarTime> date = CalendarTime.parse(card.value());
        if (date.isEmpty() || date.get().mjd() < FIRST_MJD || date.get().mjd() > LAST_MJD) {
            return refuse(card, "it is not a date such as 2026-03-14T21:05:30");
        }
        if (date.get().hasClock()) {
            return inUtc(
                    card,
                    new Stamp(date.get().mjd(), moment(card), false, card.keyword()),
                    date.get().hasZone());
        }
        return withClock(card, date.get());
    }

    private Optional<Stamp> withClock(Card card, CalendarTime date) {
        boolean end = ENDS.contains(card.keyword());
        for (Card clock :
                lookup.present(end ? List.of("TIME-END") : MIDDLES.contains(card.keyword()) ? List.of() : CLOCKS)) {
            Optional<CalendarTime> time = date.at(clock.value())
                    .or(() -> CalendarTime.parse(clock.value()).filter(CalendarTime::hasClock));
            if (time.isPresent() && !isAwayFromEarth(clock)) {
                String source = card.keyword() + " and " + clock.keyword();
                Stamp stamp = new Stamp(time.get().mjd(), end ? Moment.END : moment(clock), false, source);
                return inUtc(
                        clock, stamp, time.get().hasZone() || clock.keyword().startsWith("UT"));
            }
        }
        return refuse(card, "no time of day goes with it");
    }

    private Optional<Stamp> inUtc(Card card, Stamp stamp, boolean zoned) {
        if (zoned || Lookup.says(card, "utc", "ut")) {
            return Optional.of(stamp);
        }
        if (Lookup.says(card, "local")) {
            return refuse(card, "it is a local time with no zone");
        }
        String system = lookup.header().text("TIMESYS").orElse("UTC");
        Optional<TimeScale> scale = TimeScale.named(system);
        if (scale.isEmpty()) {
            return refuse(card, "TIMESYS = " + system + " cannot be converted to UTC");
        }
        return Optional.of(
                scale.get() == TimeScale.UTC
                        ? stamp
                        : new Stamp(
                                scale.get().toUtc(stamp.mjd()),
                                stamp.moment(),
                                stamp.coarse(),
                                stamp.source() + " (converted from " + system + ")"));
    }

    private Moment moment(Card card) {
        String keyword = card.keyword();
        if (!lookup.isNamed(HeaderKeywords.TIME) && (MIDDLES.contains(keyword) || ENDS.contains(keyword))) {
            return ENDS.contains(keyword) ? Moment.END : Moment.MIDDLE;
        }
        Optional<Moment> given = lookup.setting(HeaderKeywords.TIME_MARKS);
        if (given.isPresent()) {
            return given.get();
        }
        if (keyword.contains("MID")
                || keyword.contains("AVG")
                || Lookup.says(card, "mid", "middle", "midpoint", "midexposure", "centre", "center")) {
            return Moment.MIDDLE;
        }
        boolean end = keyword.contains("END") || (Lookup.says(card, "end") && !Lookup.says(card, "start"));
        return end ? Moment.END : Moment.START;
    }

    private boolean isAwayFromEarth(Card card) {
        StringBuilder words = new StringBuilder(card.keyword()).append(' ').append(card.comment());
        for (Card place : lookup.present(List.of("TREFPOS", "TIMEREF"))) {
            // These cards list their possible values in the comment, so only the value counts.
            words.append(' ').append(place.value());
        }
        String text = words.toString().toUpperCase(Locale.ROOT);
        for (String sign : List.of("HJD", "BJD", "HMJD", "BMJD", "HELIO", "BARY", "SOLARSYSTEM")) {
            if (text.contains(sign)) {
                return true;
            }
        }
        return false;
    }

    private Optional<Stamp> refuse(Card card, String reason) {
        lookup.ignore(card, reason);
        return Optional.empty();
    }
}
