package dia.pipeline.flux;

/** A point source's flux on a reference, and its standard error; both NaN if there is none. */
public record Flux(double value, double error) {
    public static final Flux NONE = new Flux(Double.NaN, Double.NaN);
}
