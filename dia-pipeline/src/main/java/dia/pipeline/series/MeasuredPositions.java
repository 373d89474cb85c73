package dia.pipeline.series;

import dia.api.Grid;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The one list of positions that all channels measure. Where several propose one source, the surest of them places it. */
final class MeasuredPositions {
    private static final int MOST_NEAR = 256;

    final List<Placement> listed = new ArrayList<>();
    final List<Placement> sighted = new ArrayList<>();
    final List<Placement> comparison = new ArrayList<>();
    final List<Placement> watched = new ArrayList<>();

    /** Those of {@link #comparison} and {@link #watched}, and any others; each channel's brightest first. */
    final List<Placement> stars = new ArrayList<>();

    /** One for each of {@link #stars}, which counts through the channels. */
    final List<Integer> numbers = new ArrayList<>();

    final List<PixelPosition> positions = new ArrayList<>();

    /** For each of {@link #sighted}, what the channels saw there, strongest first. */
    final List<List<Proposals.Sighted>> sightings;

    final int passedOver;

    /** That of the widest reference, on the series' grid. */
    final double fwhm;

    private final Grid grid;

    MeasuredPositions(List<PixelPosition> list, List<Proposals> channels, Grid grid) {
        this.grid = grid;
        fwhm = channels.stream().mapToDouble(Proposals::fwhm).max().orElse(1);
        passedOver = channels.stream().mapToInt(Proposals::passedOver).sum();
        for (PixelPosition given : list) {
            int k = listed.size();

            PixelPosition at = channels.stream()
                    .map(channel -> channel.listed().get(k))
                    .max(Comparator.comparingDouble(Proposals.Listed::evidence))
                    .map(Proposals.Listed::position)
                    .orElse(given);
            listed.add(add(at, Centring.distance(at, given)));
        }
        Comparator<Proposals.Sighted> surestFirst = Comparator.comparing(
                        (Proposals.Sighted one) -> !one.site().flags().isEmpty())
                .thenComparingDouble(one -> -one.site().evidence());
        sightings = merged(
                channels.stream().map(Proposals::sighted).toList(), surestFirst, Proposals.Sighted::position, fwhm);
        sightings.forEach(same -> sighted.add(add(same.get(0).position(), 0)));
        List<List<Proposals.FieldStar>> numbered = new ArrayList<>();
        for (Proposals channel : channels) {
            int before = channels.stream()
                    .limit(numbered.size())
                    .mapToInt(Proposals::starsInAll)
                    .sum();
            numbered.add(channel.stars().stream()
                    .map(star -> new Proposals.FieldStar(
                            star.position(), before + star.number(), star.isWatched(), star.compares()))
                    .toList());
        }
        for (List<Proposals.FieldStar> same : merged(
                numbered,
                Comparator.comparingInt(Proposals.FieldStar::number),
                Proposals.FieldStar::position,
                fwhm / 2)) {
            Placement star = add(same.get(0).position(), 0);
            stars.add(star);
            numbers.add(same.get(0).number());
            if (same.stream().anyMatch(Proposals.FieldStar::isWatched)) {
                watched.add(star);
            }
            if (same.get(0).compares()) {
                comparison.add(star);
            }
        }
    }

    private Placement add(PixelPosition position, double moved) {
        positions.add(position);
        return new Placement(positions.size() - 1, position, moved);
    }

    private record Proposed<T>(T item, int channel) {}

    /** Goes through the items in an order, and joins to each the nearest of every other channel's that is within a radius. */
    private <T> List<List<T>> merged(
            List<List<T>> channels, Comparator<T> order, Function<T, PixelPosition> position, double radius) {
        List<Proposed<T>> all = IntStream.range(0, channels.size())
                .boxed()
                .flatMap(channel -> channels.get(channel).stream().map(item -> new Proposed<>(item, channel)))
                .sorted(Comparator.comparing(Proposed::item, order))
                .toList();
        List<PixelPosition> places =
                all.stream().map(one -> position.apply(one.item())).toList();
        PointIndex index = new PointIndex(places, PixelPosition::x, PixelPosition::y, grid, radius);
        BitSet taken = new BitSet();
        List<List<T>> groups = new ArrayList<>();
        int[] near = new int[MOST_NEAR];
        for (int k = 0; k < all.size(); k = taken.nextClearBit(k + 1)) {
            PixelPosition at = places.get(k);
            Set<Integer> joined = new HashSet<>(List.of(all.get(k).channel()));
            List<Integer> group = new ArrayList<>(List.of(k));
            taken.set(k);
            for (int other : Arrays.stream(near, 0, index.within(at.x(), at.y(), radius, near))
                    .boxed()
                    .sorted(Comparator.comparingDouble(one -> Centring.distance(at, places.get(one))))
                    .toList()) {
                if (!taken.get(other) && joined.add(all.get(other).channel())) {
                    taken.set(other);
                    group.add(other);
                }
            }
            groups.add(group.stream().sorted().map(one -> all.get(one).item()).toList());
        }
        return groups;
    }
}
