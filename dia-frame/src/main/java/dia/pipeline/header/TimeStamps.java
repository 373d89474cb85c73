package dia.pipeline.header;

import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.header.HeaderKeywords.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads every time that a header gives for its exposure, as an MJD in UTC at the observatory. */
final class TimeStamps {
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

    /** Times since MJDREF or its kin, in TIMEUNIT. */
    private static final List<String> RELATIVE = List.of("TSTART", "TSTOP");

    private static final double DAY = TimeStamp.DAY;
    private static final double JD_OF_MJD_ZERO = 2400000.5;

    /** The years 1886 and 2132: anything outside them is a placeholder, or in another unit. */
    private static final double FIRST_MJD = 10_000;

    private static final double LAST_MJD = 100_000;

    /** In days, a little more than light takes from the Earth to the barycentre. */
    private static final double LIGHT_TIME = 0.0065;

    private final Lookup lookup;
    private final Header header;

    private TimeStamps(Lookup lookup) {
        this.lookup = lookup;
        this.header = lookup.header();
    }

    /** The most trusted first. */
    static List<TimeStamp> read(Lookup lookup) {
        return new TimeStamps(lookup).all();
    }

    private List<TimeStamp> all() {
        List<String> usual = new ArrayList<>(MIDDLES);
        usual.addAll(STARTS);
        usual.addAll(ENDS);
        if (referenceMjd().isPresent()) {
            usual.addAll(RELATIVE);
        }
        List<TimeStamp> stamps = new ArrayList<>();
        List<TimeStamp> coarse = new ArrayList<>();
        List<TimeStamp> doubtful = new ArrayList<>();
        for (Card card : lookup.cards(HeaderKeywords.TIME, usual)) {
            if (RELATIVE.contains(card.keyword()) && referenceMjd().isPresent()) {
                relative(card).ifPresent(stamps::add);
            } else if (isAwayFromEarth(card.keyword() + " " + card.comment()) || (isBarycentric() && !isUtc(card))) {
                lookup.ignore(card, "it is a heliocentric or barycentric time");
            } else {
                absolute(card)
                        .ifPresent(
                                stamp -> (isBarycentric() ? doubtful : stamp.isCoarse() ? coarse : stamps).add(stamp));
            }
        }
        stamps.addAll(coarse);
        if (stamps.isEmpty() && !doubtful.isEmpty()) {
            // Kepler's DATE-OBS is the spacecraft's time; TESS's, with the same comment, is the barycentre's.
            lookup.note(doubtful.get(0).source() + " is in UTC, but the header refers its times to the Sun or the"
                    + " barycentre, and has no TSTART and BARYCORR to undo that: it may be out by up to 500 s");
            lookup.doubtTime();
            return doubtful;
        }
        return stamps;
    }

    private Optional<TimeStamp> absolute(Card card) {
        if (card.number().isPresent()) {
            return julian(card, card.number().getAsDouble());
        }
        Optional<CalendarTime> date = CalendarTime.parse(card.value());
        if (date.isEmpty() || !isPlausible(date.get().mjd())) {
            return refuse(card, "it is not a date such as 2026-03-14T21:05:30");
        }
        if (!date.get().hasClock()) {
            return withClock(card, date.get());
        }
        compareWithClock(card, date.get());
        return inUtc(card, stamp(date.get().mjd(), moment(card), date.get().resolution(), card.keyword()), isUtc(card));
    }

    private static boolean isPlausible(double mjd) {
        return mjd >= FIRST_MJD && mjd <= LAST_MJD;
    }

    private Optional<TimeStamp> julian(Card card, double number) {
        boolean julian = number > JD_OF_MJD_ZERO;
        double mjd = julian ? number - JD_OF_MJD_ZERO : number;
        // A shortened JD and an MJD look alike, and are half a day apart.
        boolean shortened = !julian
                && !card.keyword().contains("MJD")
                && (card.keyword().contains("JD") || card.keyword().contains("JUL"))
                && !Lookup.says(card, "mjd", "modified")
                && !card.comment().contains("2400000.5");
        if (shortened || !isPlausible(mjd)) {
            return refuse(card, "it is neither a full Julian date nor an MJD");
        }
        // A double holds a JD to 10⁻⁹ of a day.
        double steps = 1;
        while (steps < 1e7 && Math.abs(number * steps - Math.rint(number * steps)) > 1e-9 * steps) {
            steps *= 10;
        }
        return inUtc(card, stamp(mjd, moment(card), DAY / steps, card.keyword()), isUtc(card));
    }

    private Optional<TimeStamp> withClock(Card card, CalendarTime date) {
        boolean end = ENDS.contains(card.keyword());
        for (Card clock :
                lookup.present(end ? List.of("TIME-END") : MIDDLES.contains(card.keyword()) ? List.of() : CLOCKS)) {
            Optional<CalendarTime> time = date.at(clock.value())
                    .or(() -> CalendarTime.parse(clock.value()).filter(CalendarTime::hasClock));
            if (time.isPresent() && !isAwayFromEarth(clock.comment())) {
                Optional<Moment> moment =
                        end ? Optional.of(Moment.END) : moment(clock).or(() -> moment(card));
                String source = card.keyword() + " and " + clock.keyword();
                return inUtc(
                        clock,
                        stamp(time.get().mjd(), moment, time.get().resolution(), source),
                        time.get().hasZone() || clock.keyword().startsWith("UT") || isUtc(clock));
            }
        }
        return refuse(card, "no time of day goes with it");
    }

    /** A date with its own time of day may have another beside it. UT and its kin are often read when the file is saved. */
    private void compareWithClock(Card card, CalendarTime date) {
        if (!card.keyword().equals("DATE-OBS")) {
            return;
        }
        for (Card clock : lookup.present(List.of("TIME-OBS", "UTSTART", "UT-START"))) {
            Optional<CalendarTime> time = date.midnight().at(clock.value());
            boolean comparable =
                    moment(clock).orElse(Moment.START) == moment(card).orElse(Moment.START)
                            && !Lookup.says(clock, "local");
            if (time.isPresent() && comparable) {
                double apart = DAY * Math.abs(Math.IEEEremainder(time.get().mjd() - date.mjd(), 1));
                double scales = header.text("TIMESYS").orElse("UTC").startsWith("UT") ? 0 : TimeScale.GREATEST_OFFSET;
                if (apart
                        > MidExposure.SLACK
                                + scales
                                + Math.max(date.resolution(), time.get().resolution())) {
                    lookup.note(card.keyword() + " and " + clock.keyword() + " differ by " + Math.round(apart) + " s; "
                            + clock.keyword() + " is not used");
                }
            }
        }
    }

    /** Space missions count from a reference. TESS and Kepler give in BARYCORR what they added to reach the barycentre. */
    private Optional<TimeStamp> relative(Card card) {
        Optional<DurationUnit> unit =
                DurationUnit.ofTimeUnit(header.text("TIMEUNIT").orElse("s"));
        if (card.number().isEmpty() || unit.isEmpty()) {
            return refuse(card, "it is not a number in a known TIMEUNIT");
        }
        double offset =
                header.number("TIMEOFFS").orElse(header.number("TIMEZERO").orElse(0));
        double mjd = referenceMjd().orElseThrow()
                + unit.get().toSeconds(card.number().getAsDouble() + offset) / DAY;
        if (!isPlausible(mjd)) {
            return refuse(card, "with its reference it gives no likely date");
        }
        Moment moment = card.keyword().equals("TSTART") ? Moment.START : Moment.END;
        TimeStamp stamp = stamp(mjd, Optional.of(moment), 0, card.keyword());
        if (!isBarycentric() && header.card("BJDREFI").isEmpty() && !isAwayFromEarth(card.comment())) {
            return inUtc(card, stamp, false);
        }
        double correction = header.number("BARYCORR").orElse(Double.NaN);
        return Math.abs(correction) < LIGHT_TIME
                ? Optional.of(stamp.at(TimeScale.TT.toUtc(mjd - correction), "less BARYCORR, converted from TDB"))
                : refuse(card, "it is a barycentric time, and no BARYCORR goes with it");
    }

    private OptionalDouble referenceMjd() {
        for (String keyword : List.of("MJDREF", "JDREF", "BJDREF")) {
            OptionalDouble whole = header.number(keyword + "I");
            OptionalDouble day = whole.isPresent() ? whole : header.number(keyword);
            if (day.isPresent()) {
                return OptionalDouble.of(day.getAsDouble()
                        - (keyword.equals("MJDREF") ? 0 : JD_OF_MJD_ZERO)
                        + (whole.isPresent() ? header.number(keyword + "F").orElse(0) : 0));
            }
        }
        return OptionalDouble.empty();
    }

    private static TimeStamp stamp(double mjd, Optional<Moment> moment, double resolution, String source) {
        boolean stated = moment.isPresent() && STARTS.contains(source.split(" ", -1)[0]);
        return new TimeStamp(mjd, moment.orElse(Moment.START), stated, resolution, source);
    }

    private static boolean isUtc(Card card) {
        return CalendarTime.parse(card.value()).filter(CalendarTime::hasZone).isPresent()
                || (Lookup.says(card, "utc", "ut") && !Lookup.says(card, "tai", "tt"));
    }

    private Optional<TimeStamp> inUtc(Card card, TimeStamp stamp, boolean already) {
        if (already) {
            return Optional.of(stamp);
        }
        if (Lookup.says(card, "local")) {
            return refuse(card, "it is a local time with no zone");
        }
        String system = system(card);
        // TDB stays within 2 ms of TT, but files that use it mostly hold times at the barycentre.
        boolean onEarth = place().contains("TOPO") || place().contains("GEO") || place().contains("LOCAL");
        Optional<TimeScale> scale = TimeScale.named(onEarth && system.equalsIgnoreCase("TDB") ? "TT" : system);
        if (scale.isEmpty()) {
            return refuse(card, "TIMESYS = " + system + " cannot be converted to UTC");
        }
        return Optional.of(
                scale.get() == TimeScale.UTC
                        ? stamp
                        : stamp.at(scale.get().toUtc(stamp.mjd()), "converted from " + system));
    }

    /** Pan-STARRS's archive says that its headers are in TAI, though most lack TIMESYS. */
    private String system(Card card) {
        if (Lookup.says(card, "tai", "tt")) {
            return Lookup.says(card, "tai") ? "TAI" : "TT";
        }
        boolean panStarrs = header.text("PSCAMERA").orElse("").startsWith("GPC");
        return header.text("TIMESYS").orElse(panStarrs ? "TAI" : "UTC");
    }

    /** Empty unless the user, the keyword or its comment tells. */
    private Optional<Moment> moment(Card card) {
        String keyword = card.keyword();
        if (!lookup.isNamed(HeaderKeywords.TIME) && (MIDDLES.contains(keyword) || ENDS.contains(keyword))) {
            return Optional.of(ENDS.contains(keyword) ? Moment.END : Moment.MIDDLE);
        }
        return lookup.setting(HeaderKeywords.TIME_MARKS).or(() -> MomentWords.of(card));
    }

    /** These cards list their possible values in the comment, so only the value counts. */
    private String place() {
        return (header.text("TREFPOS").orElse("") + " " + header.text("TIMEREF").orElse("")).toUpperCase(Locale.ROOT);
    }

    private boolean isBarycentric() {
        return isAwayFromEarth(place());
    }

    private static boolean isAwayFromEarth(String words) {
        String text = words.toUpperCase(Locale.ROOT);
        for (String sign : List.of("HJD", "BJD", "BTJD", "HMJD", "BMJD", "HELIO", "BARY", "SOLARSYSTEM")) {
            if (text.contains(sign)) {
                return true;
            }
        }
        return false;
    }

    private Optional<TimeStamp> refuse(Card card, String reason) {
        lookup.ignore(card, reason);
        return Optional.empty();
    }
}
