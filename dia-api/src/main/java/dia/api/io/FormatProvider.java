package dia.api.io;

import dia.api.plugin.Provider;

/** Offers an image format under the configuration's {@code "io"} key. */
public interface FormatProvider extends Provider<ImageFormat> {}
