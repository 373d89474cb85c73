package dia.testkit.sky;

import dia.api.Image;
import dia.api.Mask;

/** A simulated frame, and the truth behind it. Immutable. */
public final class Observation {
    private final Image image;
    private final Image noiseless;
    private final Image variance;
    private final Mask defects;

    Observation(Image image, Image noiseless, Image variance, Mask defects) {
        this.image = image;
        this.noiseless = noiseless;
        this.variance = variance;
        this.defects = defects;
    }

    /** What the detector recorded, in 32 bits. */
    public Image image() {
        return image;
    }

    /** The light that fell on it. */
    public Image noiseless() {
        return noiseless;
    }

    /** The true variance of each pixel that has no defect. */
    public Image variance() {
        return variance;
    }

    /** The spoiled pixels: BAD if dead, COSMIC_RAY if hit or hot, STREAK under a trail, SATURATED if full or bled into. */
    public Mask defects() {
        return defects;
    }
}
