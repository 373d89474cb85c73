package dia.api.variation;

import dia.api.plugin.Provider;

/** Offers a spatial variation under the configuration's {@code "variation"} key. */
public interface VariationProvider extends Provider<SpatialVariation> {}
