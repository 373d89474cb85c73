package dia.pipeline.candidates;

import dia.pipeline.wcs.PixelPosition;
import java.util.Locale;

/** Something that changed. Immutable. */
public final class Candidate {
    private final String id;
    private final PixelPosition position;
    private final double significance;
    private final double flux;
    private final double error;
    private final String flags;

    public Candidate(String id, PixelPosition position, double significance, double flux, double error, String flags) {
        this.id = id;
        this.position = position;
        this.significance = significance;
        this.flux = flux;
        this.error = error;
        this.flags = flags;
    }

    public String id() {
        return id;
    }

    public PixelPosition position() {
        return position;
    }

    /** In standard deviations of what a constant source of its brightness does. */
    public double significance() {
        return significance;
    }

    /** The signed difference flux; in a series, that of its most significant epoch. */
    public double flux() {
        return flux;
    }

    /** Of the {@link #flux}, with both frames' noise. */
    public double error() {
        return error;
    }

    /** Why it may be an artefact, as words with spaces between them; empty if there is no reason. */
    public String flags() {
        return flags;
    }

    @Override
    public String toString() {
        return String.format(
                        Locale.ROOT,
                        "%s at (%.1f, %.1f), %.1f sigma %s",
                        id,
                        position.x(),
                        position.y(),
                        significance,
                        flags)
                .strip();
    }
}
