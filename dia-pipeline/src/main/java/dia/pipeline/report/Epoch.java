package dia.pipeline.report;

/**
 * One frame of a series. A number that is not known is NaN.
 *
 * @param status as frames.csv shows it
 * @param sky in the frame's own units
 * @param skyError what the frame's sky noise alone adds to a point source's flux, in the reference's units
 * @param gain the electrons that the frame caught for one unit of the reference's flux
 */
public record Epoch(
        String name,
        String status,
        String reason,
        double mjd,
        double fwhm,
        double scale,
        double sky,
        double skyError,
        double gain) {
    boolean isFailed() {
        return status.equals("failed");
    }

    boolean isOk() {
        return status.equals("ok");
    }

    /**
     * The least variance with which this frame can measure a flux: the Cramér–Rao bound for a Gaussian profile, which
     * runs from the sky's variance for a faint source to the source's own photons for a bright one.
     */
    double leastVariance(double flux) {
        double peakOverSky = 2 * flux / (gain * skyError * skyError);
        return peakOverSky < 1e-6 ? skyError * skyError : flux / gain / (1 - Math.log1p(peakOverSky) / peakOverSky);
    }
}
