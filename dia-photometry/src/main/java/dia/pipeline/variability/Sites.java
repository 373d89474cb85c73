package dia.pipeline.variability;

import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Gathers the sightings of a series into the places that are worth a light curve. Sightings close together share one
 * record, so the memory is bounded by the area of the field, however many frames there are. Not thread-safe.
 */
public final class Sites {
    /** A flagged sighting counts this much towards a position, against one without flags. */
    private static final double FLAGGED_WEIGHT = 0.05;

    private static final Flag[] FLAGS = Flag.values();

    /**
     * @param evidence the sum of the sightings' squared significances
     * @param flags those that most of the sightings have
     */
    public record Site(PixelPosition position, double evidence, int sightings, Flags flags) {}

    private static final class Tally {
        final int[] flagged = new int[FLAGS.length];
        double x;
        double y;
        double weight;
        double evidence;
        double strongest;
        int count;

        void add(Sighting sighting) {
            double square = sighting.significance() * sighting.significance();
            double share = square * (sighting.flags().isEmpty() ? 1 : FLAGGED_WEIGHT);
            weight += share;
            x += (sighting.position().x() - x) * share / weight;
            y += (sighting.position().y() - y) * share / weight;
            evidence += square;
            strongest = Math.max(strongest, sighting.signalToNoise());
            count++;
            for (int k = 0; k < FLAGS.length; k++) {
                flagged[k] += sighting.flags().has(FLAGS[k]) ? 1 : 0;
            }
        }

        Site site() {
            Flags flags = Flags.NONE;
            for (int k = 0; k < FLAGS.length; k++) {
                flags = flags.with(FLAGS[k], 2 * flagged[k] > count);
            }
            return new Site(new PixelPosition(x, y), evidence, count, flags);
        }
    }

    /** Tallies by the square, twice as wide as a search, in which each began. */
    private static final class Index {
        private final Map<Long, List<Tally>> squares = new HashMap<>();
        private final double radius;

        Index(double radius) {
            this.radius = radius;
        }

        private long key(double x, double y, int dx, int dy) {
            return (((long) Math.floor(y / (2 * radius)) + dy) << 32) + (long) Math.floor(x / (2 * radius)) + dx;
        }

        void add(Tally tally) {
            squares.computeIfAbsent(key(tally.x, tally.y, 0, 0), key -> new ArrayList<>(1))
                    .add(tally);
        }

        Optional<Tally> nearest(double x, double y) {
            Tally nearest = null;
            double least = radius;
            for (int k = 0; k < 9; k++) {
                for (Tally tally : squares.getOrDefault(key(x, y, k % 3 - 1, k / 3 - 1), List.of())) {
                    double distance = Math.hypot(tally.x - x, tally.y - y);
                    if (distance < least) {
                        least = distance;
                        nearest = tally;
                    }
                }
            }
            return Optional.ofNullable(nearest);
        }
    }

    private final List<Tally> tallies = new ArrayList<>();
    private final Index index;
    private final double fwhm;

    /** @param fwhm of a typical difference, in the reference's pixels */
    public Sites(double fwhm) {
        this.fwhm = fwhm;
        index = new Index(Math.max(1.5, fwhm / 2));
    }

    public void add(Sighting sighting) {
        if (sighting.isRepairedPixel()) {
            return;
        }
        Optional<Tally> near =
                index.nearest(sighting.position().x(), sighting.position().y());
        Tally tally = near.orElseGet(Tally::new);
        tally.add(sighting);
        if (near.isEmpty()) {
            tallies.add(tally);
            index.add(tally);
        }
    }

    /**
     * The places that were sighted twice, or once at this signal-to-noise ratio, strongest first. One within a FWHM of a
     * stronger one is the same source.
     */
    public List<Site> worthMeasuring(double signalToNoise) {
        List<Tally> strong = new ArrayList<>(tallies);
        strong.removeIf(tally -> tally.count < 2 && tally.strongest < signalToNoise);
        strong.sort(Comparator.comparingDouble(tally -> -tally.evidence));
        Index kept = new Index(Math.max(2, fwhm));
        List<Site> sites = new ArrayList<>();
        for (Tally tally : strong) {
            if (kept.nearest(tally.x, tally.y).isEmpty()) {
                kept.add(tally);
                sites.add(tally.site());
            }
        }
        return sites;
    }
}
