package dia.pipeline.frames;

import dia.api.io.Header;
import dia.core.wiring.Configuration;
import dia.pipeline.ephemeris.Circumstances;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;

/** When frames were taken. */
public final class FrameTimes {
    /** In days: the precision of the tables. */
    private static final double MILLISECOND = 1e-3 / 86400;

    private FrameTimes() {}

    public static Circumstances circumstances(Header header, Configuration configuration) {
        return Circumstances.of(header, HeaderFacts.of(header, configuration.section(HeaderKeywords.GROUP)));
    }

    /** The MJD of mid-exposure in UTC; NaN if the header does not say. */
    public static double of(Header header, Configuration configuration) {
        return HeaderFacts.of(header, configuration.section(HeaderKeywords.GROUP))
                .midExposure()
                .map(Fact::value)
                .orElse(Double.NaN);
    }

    /** False if either is not known. */
    public static boolean areSame(double first, double second) {
        return Math.abs(first - second) < MILLISECOND;
    }
}
