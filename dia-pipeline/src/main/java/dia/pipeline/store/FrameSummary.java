package dia.pipeline.store;

import dia.api.ImageLocation;
import dia.pipeline.ephemeris.Circumstances;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What became of one frame.
 *
 * @param name its short name in the series
 * @param label the frame as the user named it
 * @param location absolute
 * @param mjd mid-exposure, UTC; NaN if the header does not say
 * @param circumstances null if it failed, or was stored by release 0.1.0
 * @param measured null if it failed
 * @param reason why it failed, or is poor whatever the other frames are like; otherwise empty
 * @param warnings of its subtraction, without the reference's own
 */
public record FrameSummary(
        String name,
        String label,
        ImageLocation location,
        double mjd,
        String filter,
        @Nullable Circumstances circumstances,
        @Nullable Figures measured,
        String reason,
        List<String> warnings)
        implements Serializable {
    /**
     * @param fwhm of the frame, in its pixels
     * @param sky in its units
     * @param depth the error of a faint point source's flux, in the reference's units
     * @param resolution the difference's FWHM, in the reference's pixels
     * @param passedOver how many peaks were too many to measure
     */
    public record Figures(
            double fwhm,
            double scale,
            double sky,
            double depth,
            double resolution,
            double noiseFactor,
            double floor,
            int passedOver)
            implements Serializable {}

    /** A frame of which nothing is known but why it failed. */
    public static FrameSummary failed(String name, String label, ImageLocation location, String reason) {
        return new FrameSummary(name, label, location, Double.NaN, "", null, null, reason, List.of());
    }

    /** Empty if it failed. */
    public Optional<Figures> figures() {
        return Optional.ofNullable(measured);
    }

    /** The same results, for the same image under another name. */
    public FrameSummary movedTo(String newLabel, ImageLocation place) {
        List<String> renamed = warnings.stream()
                .map(text -> text.startsWith(label) ? newLabel + text.substring(label.length()) : text)
                .toList();
        return new FrameSummary(name, newLabel, place, mjd, filter, circumstances, measured, reason, renamed);
    }
}
