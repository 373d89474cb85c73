package dia.pipeline.reduction;

import dia.api.ImageLocation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a {@link CalibrationJob} made of its frames. Immutable. */
public final class CalibrationResult {
    /** What became of one light. Immutable. */
    public static final class Light {
        private final ImageLocation location;
        private final Optional<Path> output;
        private final List<String> masters;
        private final String reason;

        Light(ImageLocation location, Optional<Path> output, List<String> masters, String reason) {
            this.location = location;
            this.output = output;
            this.masters = List.copyOf(masters);
            this.reason = reason;
        }

        public ImageLocation location() {
            return location;
        }

        /** Empty if it failed. */
        public Optional<Path> output() {
            return output;
        }

        /** The names of those that its header says it has had. */
        public List<String> masters() {
            return masters;
        }

        /** Why it failed; otherwise empty. */
        public String reason() {
            return reason;
        }
    }

    private final List<Light> lights;
    private final List<Path> masters;
    private final List<String> warnings;

    CalibrationResult(List<Light> lights, List<Path> masters, List<String> warnings) {
        this.lights = List.copyOf(lights);
        this.masters = List.copyOf(masters);
        this.warnings = List.copyOf(warnings);
    }

    /** In the order in which they were given. */
    public List<Light> lights() {
        return lights;
    }

    public List<Path> masters() {
        return masters;
    }

    public List<String> warnings() {
        return warnings;
    }
}
