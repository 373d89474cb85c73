package dia.pipeline.periods;

/**
 * One star's flux and its error at each time of a series, in any one unit. An epoch is missing if either is not finite,
 * or if the error is not positive. The arrays are neither copied nor changed.
 */
public record StarFluxes(double[] flux, double[] error) {
    public StarFluxes {
        if (flux.length != error.length) {
            throw new IllegalArgumentException(flux.length + " fluxes have " + error.length + " errors");
        }
    }

    boolean has(int epoch) {
        return Double.isFinite(flux[epoch]) && Double.isFinite(error[epoch]) && error[epoch] > 0;
    }
}
