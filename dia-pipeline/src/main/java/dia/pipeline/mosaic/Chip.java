package dia.pipeline.mosaic;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageEntry;
import dia.api.io.ImageFormat;
import dia.pipeline.montage.Footprint;
import dia.pipeline.wcs.Wcs;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** One science image of a file, as far as its header tells. Immutable. */
public final class Chip {
    private final ImageEntry entry;
    private final int number;
    private final int chipsInFile;
    private final Optional<Footprint> footprint;

    private Chip(ImageEntry entry, int number, int chipsInFile) {
        this.entry = entry;
        this.number = number;
        this.chipsInFile = chipsInFile;
        footprint = Footprint.of(entry.outline().grid(), entry.outline().header());
    }

    /**
     * A file's chips in their order, or the one that the location chooses. No pixel is read.
     *
     * @throws DataException if the file cannot be read, or has no such image
     */
    public static List<Chip> of(ImageLocation location, ImageFormat format) {
        List<ImageEntry> entries = format.images(location.file());
        if (location.part().isEmpty()) {
            return IntStream.range(0, entries.size())
                    .mapToObj(k -> new Chip(
                            entries.size() == 1 ? at(location, entries.get(0), format) : entries.get(k),
                            k + 1,
                            entries.size()))
                    .toList();
        }
        FrameOutline chosen = format.outline(location);
        for (int k = 0; k < entries.size(); k++) {
            if (entries.get(k).location().equals(location)
                    || isSame(entries.get(k).outline(), chosen)) {
                return List.of(
                        new Chip(new ImageEntry(location, entries.get(k).name(), chosen), k + 1, entries.size()));
            }
        }
        return List.of(new Chip(new ImageEntry(location, location.part().get(), chosen), 1, 1));
    }

    /** A file's only chip goes by the file's name, if that leads to it. */
    private static ImageEntry at(ImageLocation file, ImageEntry only, ImageFormat format) {
        return isSame(only.outline(), format.outline(file)) ? new ImageEntry(file, only.name(), only.outline()) : only;
    }

    private static boolean isSame(FrameOutline one, FrameOutline other) {
        return one.grid().equals(other.grid())
                && one.header().cards().equals(other.header().cards());
    }

    /** From which it is read. */
    public ImageLocation location() {
        return entry.location();
    }

    /** As in "N4": its extension's name, or else a detector's name or number in its header. */
    public String name() {
        return entry.name();
    }

    /** Its place among the file's chips, from 1. */
    public int number() {
        return number;
    }

    public int chipsInFile() {
        return chipsInFile;
    }

    public FrameOutline outline() {
        return entry.outline();
    }

    public Grid grid() {
        return outline().grid();
    }

    /** With what it inherits from the primary header. */
    public Header header() {
        return outline().header();
    }

    /** Empty if it has no usable WCS. */
    public Optional<Footprint> footprint() {
        return footprint;
    }

    /** @throws DataException if it has no usable WCS */
    public Footprint requireFootprint() {
        return footprint.orElseThrow(() -> new DataException(location() + " has no usable world coordinates"
                + Wcs.problem(header()).map(problem -> " (" + problem + ")").orElse("")
                + ", by which chips are paired; solve it, or subtract it by itself without --mosaic"));
    }

    /** The share of this chip that lies on some others, which are taken not to overlap each other. */
    public double shareOn(List<Footprint> others) {
        return footprint
                .map(own ->
                        Math.min(1, others.stream().mapToDouble(own::shareOn).sum()))
                .orElse(0.0);
    }

    /** The cards that all of some chips have alike, other than those of a WCS. */
    public static Header commonHeader(List<Chip> chips) {
        List<Set<Card>> cards =
                chips.stream().map(chip -> Set.copyOf(chip.header().cards())).toList();
        return chips.get(0)
                .header()
                .without(card -> Wcs.describes(card)
                        || card.keyword().equals("CHIP")
                        || !cards.stream().allMatch(own -> own.contains(card)));
    }
}
