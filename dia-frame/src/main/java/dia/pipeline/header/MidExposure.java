package dia.pipeline.header;

import dia.pipeline.header.HeaderKeywords.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Finds the middle of the exposure from a header's times, and says when they disagree. */
final class MidExposure {
    /**
     * How many seconds two times may differ without remark: more than a shutter or a driver lags, and well under the
     * least mistake of clocks, the 18 s between GPS and UTC.
     */
    static final double SLACK = 5;

    /** How many seconds late an end may be: it is often taken after the read-out, and slow CCDs need this long. */
    private static final double READ_OUT = 120;

    private static final double DAY = TimeStamp.DAY;

    private final Lookup lookup;
    private final Optional<Fact<Double>> duration;
    private final double seconds;

    /** Whether the start and the end may be further apart than the duration. */
    private final boolean gaps;

    private MidExposure(Lookup lookup, Optional<Exposure> exposure) {
        this.lookup = lookup;
        boolean stack = lookup.present(HeaderFacts.COMBINED).stream()
                .anyMatch(card -> card.number().orElse(1) > 1);
        this.gaps = stack || exposure.map(Exposure::hasGaps).orElse(true);
        this.duration =
                (gaps ? elapsed(lookup) : Optional.<Fact<Double>>empty()).or(() -> exposure.map(Exposure::total));
        this.seconds = duration.map(Fact::value).orElse(0.0);
    }

    static Optional<Fact<Double>> read(Lookup lookup, List<TimeStamp> stamps, Optional<Exposure> exposure) {
        return stamps.isEmpty() ? Optional.empty() : Optional.of(new MidExposure(lookup, exposure).choose(stamps));
    }

    /** The seconds from the first start to the first end that is no earlier. */
    static OptionalDouble span(List<TimeStamp> stamps) {
        for (TimeStamp start : stamps) {
            if (start.moment() == Moment.START && !start.isCoarse()) {
                Optional<TimeStamp> end = endAfter(start, stamps);
                return end.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of((end.get().mjd() - start.mjd()) * DAY);
            }
        }
        return OptionalDouble.empty();
    }

    private static Optional<TimeStamp> endAfter(TimeStamp start, List<TimeStamp> stamps) {
        return stamps.stream()
                .filter(end -> end.moment() == Moment.END && !end.isCoarse() && end.mjd() >= start.mjd())
                .findFirst();
    }

    /** TELAPSE is the standard's time from the start to the end. */
    private static Optional<Fact<Double>> elapsed(Lookup lookup) {
        return lookup.header()
                .card("TELAPSE")
                .filter(card -> card.number().orElse(0) > 0 && !lookup.isNamed(HeaderKeywords.EXPOSURE))
                .flatMap(card -> DurationUnit.statedBy(card)
                        .or(() -> DurationUnit.ofTimeUnit(
                                lookup.header().text("TIMEUNIT").orElse("s")))
                        .map(unit -> new Fact<>(unit.toSeconds(card.number().orElseThrow()), card.keyword())));
    }

    private Fact<Double> choose(List<TimeStamp> given) {
        List<TimeStamp> stamps = new ArrayList<>();
        for (TimeStamp stamp : given) {
            boolean presumed = stamp.moment() == Moment.START && !stamp.stated() && !stamp.isCoarse();
            stamps.add(presumed ? placed(stamp, given) : stamp);
        }
        TimeStamp best = stamps.get(0);
        for (TimeStamp other : stamps) {
            double apart = disagreement(best, other);
            if (apart > SLACK + Math.max(best.resolution(), other.resolution())) {
                lookup.note(best.source() + " and " + other.source() + " differ by " + Math.round(apart) + " s"
                        + (best.moment() == other.moment() ? "" : " on the middle of the exposure") + "; "
                        + best.source() + " is used. Set keywords.time to choose another");
                break;
            }
        }
        return middle(best, stamps);
    }

    /** A time that does not say which moment it marks takes the one that agrees with a time that does. */
    private TimeStamp placed(TimeStamp stamp, List<TimeStamp> stamps) {
        for (Moment moment : Moment.values()) {
            TimeStamp trial = new TimeStamp(stamp.mjd(), moment, true, stamp.resolution(), stamp.source());
            for (TimeStamp known : stamps) {
                double apart = Math.abs(trial.middle(seconds) - known.middle(seconds)) * DAY;
                // Headers round a time, or cut it short, to whole seconds even where they print more digits.
                if (known.stated()
                        && !known.isCoarse()
                        && apart <= Math.max(1, known.resolution() + stamp.resolution())) {
                    return trial;
                }
            }
        }
        return stamp;
    }

    /** In seconds. */
    private double disagreement(TimeStamp one, TimeStamp other) {
        boolean ordered = one.moment().compareTo(other.moment()) <= 0;
        TimeStamp earlier = ordered ? one : other;
        TimeStamp later = ordered ? other : one;
        if (earlier.moment() == later.moment()) {
            return Math.abs(later.mjd() - earlier.mjd()) * DAY;
        }
        if (gaps) {
            return (earlier.mjd() - later.mjd()) * DAY;
        }
        double late = (later.middle(seconds) - earlier.middle(seconds)) * DAY;
        return later.moment() == Moment.END && late > 0 && late <= READ_OUT ? 0 : Math.abs(late);
    }

    private Fact<Double> middle(TimeStamp best, List<TimeStamp> stamps) {
        if (best.moment() == Moment.MIDDLE) {
            return new Fact<>(best.mjd(), best.source());
        }
        boolean start = best.moment() == Moment.START;
        Optional<TimeStamp> end = start && gaps ? endAfter(best, stamps) : Optional.empty();
        if (end.isPresent()) {
            return new Fact<>(
                    (best.mjd() + end.get().mjd()) / 2,
                    "half-way from " + best.source() + " to " + end.get().source());
        }
        if (duration.isEmpty()) {
            lookup.note("the exposure time is not known, so the time is " + best.source()
                    + " as it stands, not mid-exposure. Set keywords.exposure to name its keyword");
            return new Fact<>(best.mjd(), best.source());
        }
        return new Fact<>(
                best.middle(seconds),
                best.source() + (start ? ", plus" : ", less") + " half of "
                        + duration.get().source());
    }
}
