package dia.core.variation;

import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.api.variation.SpatialVariation;
import dia.api.variation.VariationProvider;

/** Offers {@link SpatialVariation#POLYNOMIAL} as {@code "polynomial"}. */
public final class Polynomials implements VariationProvider {
    public Polynomials() {}

    @Override
    public String name() {
        return "polynomial";
    }

    @Override
    public String description() {
        return "Polynomials of the given degrees.";
    }

    @Override
    public SpatialVariation create(Options options, Resources resources) {
        return SpatialVariation.POLYNOMIAL;
    }
}
