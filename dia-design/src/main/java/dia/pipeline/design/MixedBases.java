package dia.pipeline.design;

import dia.api.basis.BasisFunction;
import dia.api.plugin.Option;
import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.Widths;

/** Single pixels over the kernel's body and boxes for its wings, for an installation without the Gaussian basis. */
record MixedBases(Widths widths, int radius) implements BasisFamily {
    private static final Option<Integer> RADIUS = Option.integer("radius", "", 0, BasisFunction.MAX_RADIUS);
    private static final Option<Integer> INNER_RADIUS = Option.integer("innerRadius", "", 0, BasisFunction.MAX_RADIUS);
    /** With more single pixels than this circle's 97, a shape of degree 2 would exceed the parameters that a search may have. */
    private static final int MOST_INNER_RADIUS = 5;

    @Override
    public int tiers() {
        return 1;
    }

    /** The single pixels reach to two standard deviations of the expected kernel, and one more for any shift. */
    @Override
    public PartChoice tier(int tier) {
        double sigma = Math.sqrt(Math.max(0, widths.wide().minus(widths.sharp()).major()));
        int inner = (int) Math.min(MOST_INNER_RADIUS, Math.max(2, Math.ceil(2 * sigma + 1)));
        return PartChoice.of("mixed").with(RADIUS, radius).with(INNER_RADIUS, Math.min(radius, inner));
    }

    @Override
    public String adjective() {
        return "mixed-resolution";
    }
}
