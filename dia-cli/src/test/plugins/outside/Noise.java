package outside;

import dia.api.noise.NoiseModel;
import dia.api.noise.NoiseProvider;
import dia.api.plugin.Option;
import dia.api.plugin.Options;

/** The photon noise of 9000 ADU, everywhere. */
public final class Noise extends Part<NoiseModel> implements NoiseProvider {
    private static final Option<Double> GAIN = Option.positive("gain", "Electrons per ADU.");

    public Noise() {
        super(GAIN);
    }

    @Override
    NoiseModel create(Options options, Fault fault) {
        double variance = fault == Fault.NAN ? Double.NaN : fault == Fault.WRONG ? -1 : 9000 / options.get(GAIN);
        return (x, y, expected) -> {
            if (y > 50) {
                fault.strikeIf(Fault.THROW);
            }
            return variance;
        };
    }
}
