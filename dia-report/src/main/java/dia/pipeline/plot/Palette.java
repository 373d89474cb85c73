package dia.pipeline.plot;

/** The colours in which an image is shown, from its lowest level to its highest. */
public enum Palette {
    /** Black to white, with missing pixels in slate blue. */
    GREY(0x33496b, 0x000000, 0xffffff),
    /** Blue through white to red, for a difference, with missing pixels in grey. */
    SIGNED(0x8a8a8a, 0x12407c, 0x6ba5cf, 0xffffff, 0xe58a6a, 0x8c1420),
    /** Dark blue through green to yellow, for a smooth map, with missing pixels in grey. */
    RISING(0x8a8a8a, 0x27205e, 0x2a6f8e, 0x3fb079, 0xf6e645);

    private final int missing;

    @SuppressWarnings("ImmutableEnumChecker") // Never written, and never handed out.
    private final int[] stops;

    Palette(int missing, int... stops) {
        this.missing = missing;
        this.stops = stops;
    }

    /** The colour, as 0xRRGGBB, of a level from 0 to 1, or of NaN. */
    int colour(double level) {
        if (Double.isNaN(level)) {
            return missing;
        }
        double place = level * (stops.length - 1);
        int below = Math.min((int) place, stops.length - 2);
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (stops[below] >> shift) & 0xff;
            int to = (stops[below + 1] >> shift) & 0xff;
            colour |= (int) Math.round(from + (place - below) * (to - from)) << shift;
        }
        return colour;
    }
}
