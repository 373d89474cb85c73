package dia.pipeline.arrangement;

import dia.pipeline.arrangement.CommonStars.Source;
import dia.pipeline.statistics.Robust;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A second image of every star in one frame, as a telescope that jumped or a reflection leaves. It shows as sources that
 * the other frame lacks, each at the same offset from a bright star.
 *
 * @param inTarget whether the target has it, or else the reference
 * @param dx from a star to its second image, in the target's pixels
 */
public record DoubleImage(boolean inTarget, double dx, double dy) {
    /** A kernel can reach no further. */
    private static final double FARTHEST = 30;

    private static final int BRIGHTEST = 20;
    private static final int LEAST_VOTES = 5;
    private static final double LEAST_SHARE = 0.4;
    private static final double TOLERANCE = 1;

    /**
     * @param stars those that look constant, brightest first
     * @param extra the sources that are much brighter in one frame than in the other
     */
    static Optional<DoubleImage> find(boolean inTarget, List<Source> stars, List<Source> extra) {
        List<Source> bright = stars.subList(0, Math.min(BRIGHTEST, stars.size()));
        List<DoubleImage> offsets = new ArrayList<>();
        for (Source star : bright) {
            for (Source other : extra) {
                DoubleImage offset = new DoubleImage(
                        inTarget,
                        other.at().x() - star.at().x(),
                        other.at().y() - star.at().y());
                if (offset.dx * offset.dx + offset.dy * offset.dy < FARTHEST * FARTHEST) {
                    offsets.add(offset);
                }
            }
        }
        List<DoubleImage> most = List.of();
        for (DoubleImage offset : offsets) {
            List<DoubleImage> alike = offsets.stream()
                    .filter(other -> offset.leadsTo(other.dx, other.dy, TOLERANCE))
                    .toList();
            most = alike.size() > most.size() ? alike : most;
        }
        return most.size() < Math.max(LEAST_VOTES, LEAST_SHARE * bright.size())
                ? Optional.empty()
                : Optional.of(new DoubleImage(
                        inTarget,
                        Robust.median(most.stream().mapToDouble(DoubleImage::dx).toArray()),
                        Robust.median(most.stream().mapToDouble(DoubleImage::dy).toArray())));
    }

    private boolean leadsTo(double x, double y, double tolerance) {
        return (x - dx) * (x - dx) + (y - dy) * (y - dy) < tolerance * tolerance;
    }

    /** Whether one place lies on the second image of another. */
    boolean joins(PixelPosition star, PixelPosition image, double tolerance) {
        return leadsTo(image.x() - star.x(), image.y() - star.y(), tolerance);
    }

    public double distance() {
        return Math.hypot(dx, dy);
    }
}
