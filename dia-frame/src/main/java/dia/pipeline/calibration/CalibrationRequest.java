package dia.pipeline.calibration;

import dia.api.io.Header;
import dia.pipeline.header.HeaderFacts;
import java.util.List;
import java.util.OptionalDouble;

/** A run's calibration frames, and what the user has said of the detector. The framework implements it, and later releases may add default methods. */
@FunctionalInterface
public interface CalibrationRequest {
    /** Raw frames and masters, in the user's order. Those that an earlier run stored come last. */
    List<CalibrationFrame> frames();

    /** What a header says, under the keywords that the user has named. */
    default HeaderFacts facts(Header header) {
        return HeaderFacts.of(header);
    }

    /** In electrons per ADU. */
    default OptionalDouble gain() {
        return OptionalDouble.empty();
    }

    /** Of a raw pixel; infinite if none is saturated. */
    default OptionalDouble saturation() {
        return OptionalDouble.empty();
    }
}
