package dia.pipeline.channel;

import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Window;
import dia.pipeline.montage.Footprint;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.MosaicReference;
import dia.pipeline.store.ChannelKey;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Sorts one filter's chips into channels. Chips of one name share a reference, and so the knowledge of their detector's defects, as long as their
 * dithers keep that reference small. A chip that lies beyond it, in this run or a later one, begins another channel.
 */
final class ChipPlan {
    /** A channel's reference has up to this many times a chip's width and height. */
    private static final double SPREAD = 1.5;

    /** The room for later frames' dithers, in a chip's sides. A telescope points to a percent or two of its field. */
    private static final double ROOM = 0.03;

    private record Placed(Chip chip, Window box) {}

    private ChipPlan() {}

    /**
     * @param chips each overlaps the plane
     * @param stored the filter's channels so far
     */
    static Map<ChannelKey, List<ImageLocation>> of(
            String filter, List<Chip> chips, Footprint plane, List<ChannelKey> stored) {
        Map<ChannelKey, List<ImageLocation>> channels = new LinkedHashMap<>();
        stored.forEach(key -> channels.put(key, new ArrayList<>()));
        List<Placed> placed = chips.stream()
                .map(chip -> new Placed(
                        chip,
                        Footprint.around(chip.requireFootprint().borderOn(plane))
                                .orElseThrow()))
                .toList();
        for (Placed chip : placed) {
            ChannelKey key = channels.keySet().stream()
                    .filter(known -> takes(known, chip))
                    .findFirst()
                    .orElseGet(() -> {
                        Window union = chip.box();
                        for (Placed other : placed) {
                            Window both = union(union, other.box());
                            boolean joins = other.chip()
                                            .name()
                                            .equals(chip.chip().name())
                                    && channels.keySet().stream().noneMatch(known -> takes(known, other))
                                    && both.size().width()
                                            <= SPREAD * chip.box().size().width()
                                    && both.size().height()
                                            <= SPREAD * chip.box().size().height();
                            union = joins ? both : union;
                        }
                        int room = (int) (ROOM
                                * Math.max(
                                        chip.box().size().width(),
                                        chip.box().size().height()));
                        return new ChannelKey(
                                filter, chip.chip().name(), Optional.of(widened(union, MosaicReference.MARGIN + room)));
                    });
            channels.computeIfAbsent(key, fresh -> new ArrayList<>())
                    .add(chip.chip().location());
        }
        return channels;
    }

    private static boolean takes(ChannelKey channel, Placed chip) {
        Window extent = channel.extent().orElseThrow();
        return channel.chip().equals(chip.chip().name())
                && union(extent, widened(chip.box(), MosaicReference.MARGIN / 2))
                        .equals(extent);
    }

    private static Window union(Window one, Window other) {
        int left = Math.min(one.left(), other.left());
        int top = Math.min(one.top(), other.top());
        return new Window(
                left,
                top,
                new Grid(Math.max(one.right(), other.right()) - left, Math.max(one.bottom(), other.bottom()) - top));
    }

    private static Window widened(Window box, int margin) {
        return new Window(
                box.left() - margin,
                box.top() - margin,
                new Grid(box.size().width() + 2 * margin, box.size().height() + 2 * margin));
    }
}
