package dia.pipeline.design;

import dia.core.wiring.PartKind;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.configuration.Keys;

/**
 * Everything that comes before the fit.
 *
 * @param radius the kernel's
 */
public record Plan(Arrangement frames, Widths widths, CommonStars stars, int radius, Design design) {
    public Plan with(Design other) {
        return new Plan(frames, widths, stars, radius, other);
    }

    public double modelError() {
        return design.configuration()
                .section(PartKind.NOISE)
                .find(Keys.MODEL_ERROR)
                .orElse(0.0);
    }
}
