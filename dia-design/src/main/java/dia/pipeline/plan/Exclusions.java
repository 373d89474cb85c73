package dia.pipeline.plan;

import dia.core.selection.Stars.Centre;
import java.util.List;

/**
 * Discs that are kept out of a fit, whatever its selector chooses: around variable stars and transients.
 *
 * @param radius in pixels, 1 or more
 */
public record Exclusions(List<Centre> centres, int radius) {
    public static final Exclusions NONE = new Exclusions(List.of(), 1);

    public Exclusions {
        centres = List.copyOf(centres);
    }
}
