package dia.pipeline.pair;

import java.util.List;

/** What came of subtracting a mosaic. Immutable. */
public final class MosaicResult {
    private final List<ChipResult> chips;
    private final List<String> warnings;

    MosaicResult(List<ChipResult> chips, List<String> warnings) {
        this.chips = List.copyOf(chips);
        this.warnings = List.copyOf(warnings);
    }

    /** In the target's order, those that failed among them. */
    public List<ChipResult> chips() {
        return chips;
    }

    /** Those that hold for the whole run; each chip has its own too. */
    public List<String> warnings() {
        return warnings;
    }
}
