package dia.pipeline.photometry;

import dia.api.Image;
import dia.core.model.Kernel;
import dia.core.run.Execution;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.match.MatchedPair;

/**
 * Whitens the noise of a difference, with the filter √(N(0) / N(k)) for its local noise spectrum N. Fluxes are kept.
 * The sky's variance becomes that of the target plus that of the scaled reference, and the PSF changes.
 */
public final class Decorrelation {
    /** Where both frames were blurred, frequencies weaker than this share are not fully restored. */
    private static final double FLOOR = 1e-4;

    private static final int LEAST_RADIUS = 8;
    private static final int GREATEST_RADIUS = 24;

    private Decorrelation() {}

    /** The whitened difference, in 32 bits. It is NaN where the difference is, and less white right beside that. */
    public static Image of(MatchedPair pair, Execution execution) {
        Image image = pair.image();
        double unit = pair.target().noise().skySigma();
        Tiles.Rows rows = (x, y, count, into, spare) -> {
            image.readRow(x, y, count, into, 0);
            for (int i = 0; i < count; i++) {
                into[i] /= unit;
            }
        };
        float[] pixels = Tiles.filter(image, rows, (x, y) -> kernel(pair, pair.at(x, y)), execution);
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] = (float) (pixels[i] * unit);
        }
        return Image.wrap(image.grid(), pixels);
    }

    private static Kernel kernel(MatchedPair pair, LocalMatch match) {
        int widest = Math.max(match.onTarget().radius(), match.onReference().radius());
        int radius = Math.max(LEAST_RADIUS, Math.min(GREATEST_RADIUS, widest + 2));
        return new NoiseSpectrum(pair, match, radius).filter(power -> 1 / Math.sqrt(power + FLOOR));
    }
}
