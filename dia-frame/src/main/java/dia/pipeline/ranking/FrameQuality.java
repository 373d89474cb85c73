package dia.pipeline.ranking;

import dia.pipeline.inspect.Inspection;
import java.io.Serializable;

/**
 * The few figures by which a frame is ranked.
 *
 * @param fwhm between the mean and the major axis, so that trailing counts against a frame
 * @param brightness of its brightest stars, in units of the sky's noise
 */
public record FrameQuality(double fwhm, double[] brightness) implements Serializable {
    private static final int STARS = 100;

    public static FrameQuality of(Inspection frame) {
        return new FrameQuality(
                Math.sqrt(frame.psf().fwhm() * frame.psf().majorFwhm()),
                frame.stars().stream()
                        .limit(STARS)
                        .mapToDouble(star -> star.flux() / frame.noise().skySigma())
                        .toArray());
    }
}
