package dia.validation;

import java.util.Locale;

/**
 * One of the paper's results beside ours.
 *
 * @param section where the paper gives it
 * @param quantity what was measured
 * @param paper the paper's value
 * @param ours our value
 * @param criterion what ours must satisfy
 * @param holds whether it does
 */
public record Finding(String section, String quantity, String paper, String ours, String criterion, boolean holds) {
    private static final String ROW = "| %-3s | %-50s | %-20s | %-24s | %-19s | %-7s |";

    /** The top of a Markdown table of {@link #row}s. */
    public static final String HEADING = text(ROW, "In", "Quantity", "Paper", "dia", "Must be", "Verdict") + "\n"
            + text(ROW, dashes(3), dashes(50), dashes(20), dashes(24), dashes(19), dashes(7));

    /** A statistical result may lie this many standard errors from the paper's: one true one in 16,000 does not. */
    static final double SIGMAS = 4;

    private static String dashes(int count) {
        return "-".repeat(count);
    }

    /** A measurement that must agree with the paper's value, within both errors. */
    static Finding agreeing(String section, String quantity, Measurement paper, Measurement ours) {
        double apart = Math.abs(ours.value() - paper.value()) / Math.hypot(ours.error(), paper.error());
        return new Finding(
                section,
                quantity,
                paper.toString(),
                ours.toString(),
                text("within %.0f sigma", SIGMAS),
                apart <= SIGMAS);
    }

    static Finding below(String section, String quantity, String paper, double ours, double limit) {
        return new Finding(
                section, quantity, paper, text("%.3g", ours), "below " + Measurement.plain(limit), ours < limit);
    }

    static Finding above(String section, String quantity, String paper, double ours, double limit) {
        return new Finding(
                section, quantity, paper, text("%.3g", ours), "above " + Measurement.plain(limit), ours > limit);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    public String row() {
        return text(ROW, section, quantity, paper, ours, criterion, holds ? "pass" : "FAIL");
    }
}
