package dia.pipeline.frames;

import dia.api.io.Header;
import dia.core.wiring.Configuration;
import dia.pipeline.colour.Colour;
import dia.pipeline.colour.ColourPlanes;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import java.util.Optional;

/** Keeps frames in different filters apart. Case matters, since r and R are different filters. */
public final class Filters {
    private Filters() {}

    /** The filter that a header names, or an empty string. */
    public static String of(Header header, Configuration configuration) {
        return ColourPlanes.colourOf(header)
                .map(Colour::name)
                .or(() -> HeaderFacts.of(header, configuration.section(HeaderKeywords.GROUP))
                        .filter()
                        .map(Fact::value))
                .orElse("");
    }

    /** Why a frame may not be used with a reference, if it may not. A frame that names no filter goes with any. */
    public static Optional<String> objection(String ofFrame, String ofReference, Configuration configuration) {
        boolean allowed = ofFrame.isEmpty()
                || ofReference.isEmpty()
                || ofFrame.equals(ofReference)
                || configuration.values().get(SeriesKeys.MIX_FILTERS);
        return allowed
                ? Optional.empty()
                : Optional.of("its filter is " + ofFrame + ", and the reference's is " + ofReference
                        + "; give a reference in each filter, or set mixFilters to true");
    }

    /** As for their filters, and then for those in front of a colour camera. */
    public static Optional<String> objection(Header frame, Header reference, Configuration configuration) {
        return objection(of(frame, configuration), of(reference, configuration), configuration)
                .or(() -> objection(ColourPlanes.glassOf(frame), ColourPlanes.glassOf(reference), configuration));
    }
}
