package dia.pipeline.report;

/**
 * One frame of a series. A number that is not known is NaN.
 *
 * @param status as frames.csv shows it
 * @param sky in the frame's own units
 */
public record Conditions(String name, String status, String reason, double mjd, double fwhm, double scale, double sky) {
    boolean isFailed() {
        return status.equals("failed");
    }

    boolean isOk() {
        return status.equals("ok");
    }
}
