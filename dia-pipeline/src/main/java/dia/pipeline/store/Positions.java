package dia.pipeline.store;

import dia.pipeline.wcs.PixelPosition;
import java.io.Serializable;
import java.util.List;

/**
 * The positions on the reference that are measured in every frame.
 *
 * @param hash tells this list from another; stored files hold it, so it never changes
 */
public record Positions(List<PixelPosition> list, long hash) implements Serializable {
    public static Positions of(List<PixelPosition> list) {
        long hash = list.size();
        for (PixelPosition position : list) {
            hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(position.x()), 23) * 0x9E3779B97F4A7C15L;
            hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(position.y()), 23) * 0x9E3779B97F4A7C15L;
        }
        return new Positions(List.copyOf(list), hash);
    }
}
