package dia.pipeline.report;

import java.util.List;

/**
 * One frame of a series, or one chip or colour of it. A number that is not known is NaN.
 *
 * @param status as frames.csv shows it
 * @param scale its flux per flux of its own reference
 * @param sky in the frame's own units
 */
public record Conditions(
        String name, String status, String reason, double mjd, double fwhm, double scale, double sky, Setup setup) {
    /**
     * How it was taken.
     *
     * @param chip a mosaic's, or else empty
     * @param seconds how long its pixels gathered light; NaN if they are counts per second already
     * @param barycentric BJD_TDB of the field's centre, less 2,400,000.5
     * @param masters the names of those that calibrated it
     */
    public record Setup(
            String filter, String chip, double seconds, double airmass, double barycentric, List<String> masters) {}

    boolean isFailed() {
        return status.equals("failed");
    }

    boolean isOk() {
        return status.equals("ok");
    }

    /** Equal for the frames that share a reference. */
    List<String> channel() {
        return List.of(setup.filter, setup.chip);
    }
}
