package dia.pipeline.series;

import dia.pipeline.channel.Channel;
import dia.pipeline.flux.Measurement;
import dia.pipeline.store.Positions;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The fluxes that one channel has measured. Its store has them frame by frame, and they are read a block of positions at a time, so that no table of
 * all of them is ever in memory.
 *
 * @param epochs those that have a difference
 * @param positions on its reference; for a chip, only those that lie on that
 * @param columns the place of each among the {@link MeasuredPositions}, in rising order
 */
record FluxTable(Channel channel, List<Epoch> epochs, Positions positions, int[] columns) {
    static FluxTable of(Channel channel, List<Epoch> epochs, List<PixelPosition> all) {
        List<PixelPosition> own = new ArrayList<>();
        IntStream.Builder columns = IntStream.builder();
        for (int k = 0; k < all.size(); k++) {
            PixelPosition there = all.get(k);
            boolean near = channel.key()
                    .extent()
                    .map(box -> there.x() >= box.left() - 1
                            && there.x() <= box.right()
                            && there.y() >= box.top() - 1
                            && there.y() <= box.bottom())
                    .orElse(true);
            if (near) {
                own.add(channel.map().toReference().apply(there));
                columns.add(k);
            }
        }
        return new FluxTable(channel, epochs, Positions.of(own), columns.build().toArray());
    }

    /** Empty if it does not measure there. */
    Optional<PixelPosition> onReference(int column) {
        int place = Arrays.binarySearch(columns, column);
        return place < 0 ? Optional.empty() : Optional.of(positions.list().get(place));
    }

    /** Adds its rows to the curve of each wanted position. A chip has none for a source that lies beside it. */
    void addTo(List<Rows> curves, List<Integer> wanted) {
        List<Integer> places = new ArrayList<>();
        List<Rows> own = new ArrayList<>();
        for (int k = 0; k < wanted.size(); k++) {
            int place = Arrays.binarySearch(columns, wanted.get(k));
            if (place >= 0) {
                places.add(place);
                own.add(curves.get(k));
            }
        }
        for (Epoch epoch : places.isEmpty() ? List.<Epoch>of() : epochs) {
            List<Measurement> fluxes = epoch.fluxes(positions, places);
            for (int k = 0; k < places.size(); k++) {
                if (!channel.key().isChip()
                        || Double.isFinite(fluxes.get(k).flux())
                        || epoch.shows(positions.list().get(places.get(k)))) {
                    own.get(k).epochs().add(epoch);
                    own.get(k).measurements().add(fluxes.get(k));
                }
            }
        }
    }
}
