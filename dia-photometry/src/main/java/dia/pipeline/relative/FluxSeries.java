package dia.pipeline.relative;

import dia.pipeline.statistics.Robust;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A source's flux and its error at each epoch of one filter. An epoch that is missing, or not to be trusted, is NaN. */
public record FluxSeries(double[] flux, double[] error) {
    /** A level of fewer errors than this is no level to divide by. */
    private static final double DETECTED = 5;

    /** @throws IllegalArgumentException if the arrays differ in length */
    public FluxSeries {
        if (flux.length != error.length) {
            throw new IllegalArgumentException(flux.length + " fluxes have " + error.length + " errors");
        }
    }

    int size() {
        return flux.length;
    }

    boolean has(int epoch) {
        return Double.isFinite(flux[epoch]) && Double.isFinite(error[epoch]) && error[epoch] > 0;
    }

    int count() {
        return (int) IntStream.range(0, size()).filter(this::has).count();
    }

    /** The median flux; NaN for a source that is mostly not there, as a transient is. */
    double level() {
        double level = Robust.median(flux);
        return level > DETECTED * Robust.median(error) ? level : Double.NaN;
    }

    FluxSeries over(IntToDoubleFunction divisor) {
        return new FluxSeries(
                IntStream.range(0, size())
                        .mapToDouble(epoch -> flux[epoch] / divisor.applyAsDouble(epoch))
                        .toArray(),
                IntStream.range(0, size())
                        .mapToDouble(epoch -> error[epoch] / divisor.applyAsDouble(epoch))
                        .toArray());
    }
}
