package dia.pipeline.relative;

import dia.pipeline.wcs.PixelPosition;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a user names a comparison star: by a source's id, or by its column and row, from 1. */
public final class ComparisonName {
    private static final Pattern PLACE = Pattern.compile("(\\d++\\.?\\d*+)(?: *+[,:/] *+| ++)(\\d++\\.?\\d*+)");

    private ComparisonName() {}

    /** The place that a name such as "120.5 88" gives, counted from 0; empty for an id. */
    public static Optional<PixelPosition> position(String name) {
        Matcher place = PLACE.matcher(name.strip());
        return place.matches()
                ? Optional.of(new PixelPosition(
                        Double.parseDouble(place.group(1)) - 1, Double.parseDouble(place.group(2)) - 1))
                : Optional.empty();
    }
}
