package dia.pipeline.mosaic;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.pipeline.montage.Footprint;
import java.util.List;
import java.util.Optional;

/** Finds the chip to use when a file holds several, and neither the user nor {@code --mosaic} has said which. */
public final class ChipChoice {
    /** A first image with less than this share of the overlap that another has is taken to miss. */
    private static final double GRAZING = 0.5;

    private ChipChoice() {}

    /**
     * The chip that overlaps some footprints most, if the file's first image misses them. Empty if that one will do, if none overlaps,
     * or if the headers cannot tell.
     */
    public static Optional<Chip> instead(List<Chip> chips, List<Footprint> others) {
        if (chips.size() < 2) {
            return Optional.empty();
        }
        double[] overlaps =
                chips.stream().mapToDouble(chip -> overlap(chip, others)).toArray();
        int best = 0;
        for (int k = 1; k < overlaps.length; k++) {
            best = overlaps[k] > overlaps[best] ? k : best;
        }
        return overlaps[0] < GRAZING * overlaps[best] ? Optional.of(chips.get(best)) : Optional.empty();
    }

    /** As a share of the smaller of the two. */
    private static double overlap(Chip chip, List<Footprint> others) {
        return chip.footprint().stream()
                .flatMap(own -> others.stream().map(other -> Math.max(own.shareOn(other), other.shareOn(own))))
                .reduce(0.0, Math::max);
    }

    /** As {@link #instead(List, List)}, for a file and a frame's header. A location that chooses an image is left as it is. */
    public static Optional<Chip> instead(ImageLocation file, ImageFormat format, Grid grid, Header other) {
        Optional<Footprint> footprint = Footprint.of(grid, other);
        return file.part().isPresent() || footprint.isEmpty()
                ? Optional.empty()
                : instead(chips(file, format), List.of(footprint.get()));
    }

    /** None if the file cannot be listed: reading it will then say why, or find its first image whole. */
    public static List<Chip> chips(ImageLocation file, ImageFormat format) {
        try {
            return Chip.of(file, format);
        } catch (DataException unlisted) {
            return List.of();
        }
    }

    /** What the user is told, given the names of the file and of what it was paired with. */
    public static String note(Chip chosen, String file, String other) {
        return file + " holds " + chosen.chipsInFile() + " chips, and the first misses " + other
                + " or only grazes it, so chip " + chosen.name()
                + " was used; give --mosaic to use them all, or choose one with FILE[name]";
    }
}
