package dia.api.selection;

import dia.api.plugin.Provider;

/** Offers a pixel selector under the configuration's {@code "selector"} key. */
public interface SelectorProvider extends Provider<PixelSelector> {}
