package dia.pipeline.candidates;

import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import java.util.List;

/** A position's fluxes through a series. The framework implements it, and later releases may add default methods. */
@FunctionalInterface
public interface MeasuredCurve {
    /** One for each frame, in the order of time and the reference's units. Some may have no flux. */
    List<Measurement> measurements();

    /** The reduced χ² of constant stars that are as bright. */
    default double excessVariance() {
        return 1;
    }

    /** The factor by which slow errors raise the variance of those stars' means over runs of epochs. */
    default double redNoise() {
        return 1;
    }

    /** The FWHM in one of the frames; NaN if it is not known. */
    default double seeing(int epoch) {
        return Double.NaN;
    }

    /** Whether the reference was built from these frames, so that their mean level says nothing. */
    default boolean isOwnReference() {
        return false;
    }

    /** The flags that most of the detections here had. */
    default Flags detectionFlags() {
        return Flags.NONE;
    }
}
