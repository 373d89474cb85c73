package dia.pipeline.stack;

import dia.api.ImageLocation;
import java.util.List;
import java.util.Optional;

/** What went into a reference that was built chip by chip. Its pixels are in the output file. Immutable. */
public final class MosaicStack {
    /** One chip of it. Immutable. */
    public static final class Part {
        private final String name;
        private final List<Stack.Member> members;
        private final double factor;
        private final List<String> warnings;
        private final Optional<String> failure;

        Part(String name, List<Stack.Member> members, double factor, List<String> warnings, Optional<String> failure) {
            this.name = name;
            this.members = List.copyOf(members);
            this.factor = factor;
            this.warnings = List.copyOf(warnings);
            this.failure = failure;
        }

        /** That of the anchor's chip whose grid it has. */
        public String name() {
            return name;
        }

        /** The chips that went in, best first. */
        public List<Stack.Member> members() {
            return members;
        }

        /** By which it was multiplied, to be on the flux scale of the anchor's first chip; NaN if it failed. */
        public double factor() {
            return factor;
        }

        public List<String> warnings() {
            return warnings;
        }

        /** Why it is not in the file, if it is not. */
        public Optional<String> failure() {
            return failure;
        }
    }

    private final ImageLocation anchor;
    private final List<Part> chips;
    private final List<String> warnings;

    MosaicStack(ImageLocation anchor, List<Part> chips, List<String> warnings) {
        this.anchor = anchor;
        this.chips = List.copyOf(chips);
        this.warnings = List.copyOf(warnings);
    }

    /** The exposure whose chips' grids, flux scale and sky it has. */
    public ImageLocation anchor() {
        return anchor;
    }

    /** In the anchor's order, those that failed among them. */
    public List<Part> chips() {
        return chips;
    }

    /** Those that hold for the whole run; each chip has its own too. */
    public List<String> warnings() {
        return warnings;
    }
}
