package dia.pipeline.statistics;

/** Grades of twice the log of a likelihood ratio, by Kass and Raftery (1995, JASA 90, 773). */
public final class Evidence {
    /** Odds of 20 to 1. */
    public static final double STRONG = 6;

    /** Odds of 150 to 1. */
    public static final double VERY_STRONG = 10;

    private Evidence() {}
}
