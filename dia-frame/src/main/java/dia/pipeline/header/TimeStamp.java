package dia.pipeline.header;

import dia.pipeline.header.HeaderKeywords.Moment;

/**
 * One time that a header gives.
 *
 * @param mjd in UTC
 * @param stated whether it is under a keyword for the start, and says which moment it really marks; other such times may
 *     be copies of it
 * @param resolution the seconds that its last digit stands for
 */
record TimeStamp(double mjd, Moment moment, boolean stated, double resolution, String source) {
    static final double DAY = 86_400;

    /** Whether it has at most three decimals of a day. */
    boolean isCoarse() {
        return resolution > 60;
    }

    TimeStamp at(double other, String how) {
        return new TimeStamp(other, moment, stated, resolution, source + " (" + how + ")");
    }

    /** The middle of an observation of so many seconds. */
    double middle(double seconds) {
        return switch (moment) {
            case START -> mjd + seconds / 2 / DAY;
            case MIDDLE -> mjd;
            case END -> mjd - seconds / 2 / DAY;
        };
    }
}
