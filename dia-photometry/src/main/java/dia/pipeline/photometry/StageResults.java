package dia.pipeline.photometry;

import dia.api.ConfigurationException;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;

/** Holds a photometry stage to its contract. */
final class StageResults {
    private StageResults() {}

    static <T> List<T> oneEach(List<T> results, List<PixelPosition> positions) {
        if (results.size() != positions.size()) {
            throw new ConfigurationException("photometry.type: the stage gave " + results.size() + " fluxes for "
                    + positions.size() + " positions; tell its author, or choose another");
        }
        return results;
    }
}
