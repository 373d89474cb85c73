package dia.pipeline.periods;

import dia.api.plugin.Option;
import dia.api.plugin.Options;

/** The settings of the search for periods. */
public final class PeriodKeys {
    public static final Option<Double> SHORTEST = Option.positive(
                    "shortest",
                    "The shortest period that is tried. By default, an hour or twice the usual step between frames, whichever is less.")
            .withUnit("days");
    public static final Option<Double> LONGEST = Option.positive(
                    "longest",
                    "The longest period that is given. By default, two thirds of the series' length, and all of it for transits.")
            .withUnit("days");
    public static final Option<Double> FALSE_ALARM = Option.number(
                    "falseAlarm", "The accepted chance that noise gives a period to any of the stars searched.", 0, 0.5)
            .withDefault(0.01);
    public static final Option<Options> PERIODS =
            Option.group("periods", "How light curves are searched for periods.", SHORTEST, LONGEST, FALSE_ALARM);

    private PeriodKeys() {}
}
