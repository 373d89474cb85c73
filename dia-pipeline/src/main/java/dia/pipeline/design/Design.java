package dia.pipeline.design;

import dia.core.wiring.Configuration;
import java.util.List;

/**
 * A fit that is ready to run.
 *
 * @param configuration has the basis, degrees, selector, smoothness and model error filled in
 * @param choices what was chosen and why, a line for each
 */
public record Design(Configuration configuration, List<String> choices, List<String> warnings) {
    public Design {
        choices = List.copyOf(choices);
        warnings = List.copyOf(warnings);
    }
}
