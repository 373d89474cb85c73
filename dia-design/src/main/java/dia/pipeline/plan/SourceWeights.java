package dia.pipeline.plan;

import dia.core.selection.Stars.Centre;
import java.util.List;

/**
 * Discs that count for less in a fit, whatever its selector chooses: around variable stars, transients, and sources that would
 * outweigh the rest. Where discs overlap, the least weight holds.
 *
 * @param radius in pixels, 1 or more
 */
public record SourceWeights(List<Disc> discs, int radius) {
    public static final SourceWeights NONE = new SourceWeights(List.of(), 1);

    /** @param weight from 0, which leaves the disc out, to 1 */
    public record Disc(Centre centre, double weight) {
        public Disc {
            if (!(weight >= 0 && weight <= 1)) {
                throw new IllegalArgumentException("a weight is from 0 to 1, not " + weight);
            }
        }
    }

    public SourceWeights {
        discs = List.copyOf(discs);
    }

    /** The centres of the discs that have no weight. */
    public List<Centre> excluded() {
        return discs.stream().filter(disc -> disc.weight == 0).map(Disc::centre).toList();
    }

    /** The discs that have some. */
    public List<Disc> weakened() {
        return discs.stream().filter(disc -> disc.weight > 0).toList();
    }
}
