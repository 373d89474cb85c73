package dia.pipeline.photometry;

import dia.api.ConfigurationException;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Holds a photometry stage to its contract. */
final class StageResults {
    private StageResults() {}

    /** Has the positions that lie inside measured, and gives the others no flux. */
    static <T> List<T> ofThose(
            Predicate<PixelPosition> isInside,
            List<PixelPosition> positions,
            Function<List<PixelPosition>, List<T>> stage,
            T none) {
        List<PixelPosition> inside = positions.stream().filter(isInside).toList();
        List<T> results = stage.apply(inside);
        if (results.size() != inside.size()) {
            throw new ConfigurationException("photometry.type: the stage gave " + results.size() + " fluxes for "
                    + inside.size() + " positions; tell its author, or choose another");
        }
        Iterator<T> measured = results.iterator();
        List<T> all = new ArrayList<>();
        positions.forEach(at -> all.add(isInside.test(at) ? measured.next() : none));
        return all;
    }
}
