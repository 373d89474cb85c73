package dia.api.basis;

import dia.api.plugin.Provider;

/** Offers a basis set under the configuration's {@code "basis"} key. */
public interface BasisProvider extends Provider<BasisSet> {}
