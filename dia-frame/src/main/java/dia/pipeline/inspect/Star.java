package dia.pipeline.inspect;

/** A source found in a frame. Positions are in pixels from 0, and fluxes in the frame's units. Immutable. */
public final class Star {
    /** What keeps a source from being a clean, single star. */
    public enum Flag {
        /** Its core is saturated: the position is rough and the flux too low. */
        SATURATED(1),
        /** A neighbour adds noticeably to its light. */
        BLENDED(2),
        /** It is wider than a star. */
        EXTENDED(4),
        /** Its core reaches the frame's edge or missing pixels. */
        INCOMPLETE(8),
        /** It is narrower than a star, as a hot pixel is that was too faint to repair with certainty. */
        SHARP(16);

        private final int bit;

        Flag(int bit) {
            this.bit = bit;
        }

        int bit() {
            return bit;
        }
    }

    /** The figures of a source's brightness. */
    record Light(double flux, double peak, double signalToNoise) {}

    private final double x;
    private final double y;
    private final Light light;
    private final SecondMoments shape;
    private final int flags;

    Star(double x, double y, Light light, SecondMoments shape, int flags) {
        this.x = x;
        this.y = y;
        this.light = light;
        this.shape = shape;
        this.flags = flags;
    }

    /** A source with no flag, from other software's measurements. The accessors say what each figure is. */
    public static Star of(double x, double y, double flux, double peak, double signalToNoise, SecondMoments shape) {
        return new Star(x, y, new Light(flux, peak, signalToNoise), shape, 0);
    }

    public Star with(Flag flag) {
        return new Star(x, y, light, shape, flags | flag.bit());
    }

    public double x() {
        return x;
    }

    public double y() {
        return y;
    }

    /** The total flux of a star with this core, good to a few percent. It ranks and compares; it is not photometry. */
    public double flux() {
        return light.flux();
    }

    /** The central pixel's height above the local background. */
    public double peak() {
        return light.peak();
    }

    public double signalToNoise() {
        return light.signalToNoise();
    }

    /** Comparable with {@link Psf#moments}; noisy for a faint source. */
    public SecondMoments shape() {
        return shape;
    }

    public boolean is(Flag flag) {
        return (flags & flag.bit()) != 0;
    }

    /** Whether it has no flag. */
    public boolean isClean() {
        return flags == 0;
    }
}
