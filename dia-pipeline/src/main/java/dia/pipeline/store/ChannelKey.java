package dia.pipeline.store;

import dia.api.io.Window;
import java.util.Optional;

/**
 * Which of a series' frames share a reference.
 *
 * @param filter empty if the reference names none
 * @param chip a mosaic's, or else empty
 * @param extent the part of the series' grid that a chip's reference covers, or that a whole mosaic does
 */
public record ChannelKey(String filter, String chip, Optional<Window> extent) {
    public static ChannelKey of(String filter) {
        return new ChannelKey(filter, "", Optional.empty());
    }

    public boolean isChip() {
        return extent.isPresent();
    }

    /** For messages and for the names of files. */
    public String words() {
        return (filter + " " + chip).strip();
    }
}
