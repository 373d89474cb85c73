package dia.core.noise;

import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.noise.NoiseProvider;
import dia.api.plugin.Options;
import dia.api.plugin.Resources;
import dia.testkit.contract.NoiseContract;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Nested;

class NoiseContractsTest {
    private static final ImageLocation FILE = ImageLocation.of(Path.of("image"));

    /** Every image runs from below zero to above it, and has a hole. */
    abstract static class WithImages extends NoiseContract {
        @Override
        protected Resources resources() {
            return location -> Image.floats(grid(), (x, y) -> x == y ? Double.NaN : (x - 2) / 30.0);
        }
    }

    @Nested
    class Ccd extends WithImages {
        @Override
        protected NoiseProvider provider() {
            return new CcdNoise.Provider();
        }

        @Override
        protected List<Options> examples() {
            Options detector = given(given("gain", 1.9), "readNoise", 5);
            return List.of(detector, given(detector, "flat", FILE), given(detector, "subtractedSky", -300));
        }
    }

    @Nested
    class Supplied extends WithImages {
        @Override
        protected NoiseProvider provider() {
            return new VarianceMap.Provider();
        }

        @Override
        protected List<Options> examples() {
            return List.of(given("variance", FILE));
        }
    }

    @Nested
    class Uniform extends NoiseContract {
        @Override
        protected NoiseProvider provider() {
            return new UniformNoise.Provider();
        }

        @Override
        protected List<Options> examples() {
            return List.of(given("sigma", 12));
        }
    }
}
