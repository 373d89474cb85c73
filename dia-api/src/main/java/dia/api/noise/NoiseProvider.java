package dia.api.noise;

import dia.api.plugin.Provider;

/**
 * Offers a noise model under the configuration's {@code "noise"} key.
 *
 * <p>If it declares number options named {@code gain} (electrons per ADU) or {@code readNoise} (electrons) and the user
 * leaves them out, the pipeline fills them in from the frame.
 */
public interface NoiseProvider extends Provider<NoiseModel> {}
