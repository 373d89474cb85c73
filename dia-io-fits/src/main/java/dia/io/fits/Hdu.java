package dia.io.fits;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One header and the place of its data in the file. Immutable. */
final class Hdu {
    /** A FITS file is made of blocks of this many bytes. */
    static final int BLOCK = 2880;

    /** Sizes are held at this many bytes, which no file has, so that sums of them cannot overflow. */
    private static final long HUGE = 1L << 60;

    private final int index;
    private final Header header;
    private final long dataStart;
    private final long dataLength;
    private final boolean tiled;
    private final List<Long> imageAxes;

    /** @throws UnreadableException if the cards that give the data's size are missing or wrong */
    Hdu(int index, Header header, long dataStart) throws UnreadableException {
        this.index = index;
        this.header = header;
        this.dataStart = dataStart;
        String type = index == 0 ? "IMAGE" : text("XTENSION");
        boolean groups = index == 0 && text("GROUPS").equals("T") && whole("NAXIS1", 0, HUGE, 1) == 0;
        boolean plain = !groups && (type.equals("IMAGE") || type.equals("IUEIMAGE"));
        this.tiled = type.equals("BINTABLE") && text("ZIMAGE").equals("T");
        List<Long> axes = axes("NAXIS");
        long elements = axes.isEmpty() ? 0 : product(groups ? axes.subList(1, axes.size()) : axes);
        if (!plain) {
            elements = product(List.of(whole("GCOUNT", 0, HUGE, 1), elements + whole("PCOUNT", 0, HUGE, 0)));
        }
        this.dataLength = product(List.of(elements, Math.abs(bitpix("BITPIX")) / 8L));
        this.imageAxes = tiled ? axes("ZNAXIS") : plain ? axes : List.of();
    }

    static long padded(long length) {
        return (length + BLOCK - 1) / BLOCK * BLOCK;
    }

    private static long product(List<Long> factors) {
        long product = 1;
        for (long factor : factors) {
            product = factor != 0 && product > HUGE / factor ? HUGE : product * factor;
        }
        return product;
    }

    private List<Long> axes(String keyword) throws UnreadableException {
        List<Long> axes = new ArrayList<>();
        long count = whole(keyword, 0, 999);
        for (int axis = 1; axis <= count; axis++) {
            axes.add(whole(keyword.concat(Integer.toString(axis)), 0, HUGE));
        }
        return axes;
    }

    private int bitpix(String keyword) throws UnreadableException {
        int bitpix = (int) whole(keyword, -64, 64);
        return switch (bitpix) {
            case 8, 16, 32, 64, -32, -64 -> bitpix;
            default -> throw badCard(keyword, "8, 16, 32, 64, -32 or -64");
        };
    }

    /** A whole number that must be there. */
    long whole(String keyword, long min, long max) throws UnreadableException {
        double value = header.number(keyword).orElse(Double.NaN);
        if (!(value >= (double) min && value <= (double) max) || value != Math.rint(value)) {
            throw badCard(keyword, "a whole number" + (max == HUGE ? " from " + min : " from " + min + " to " + max));
        }
        return (long) value;
    }

    /** A whole number that may be left out, but not be malformed. */
    long whole(String keyword, long min, long max, long otherwise) throws UnreadableException {
        return header.card(keyword).isPresent() ? whole(keyword, min, max) : otherwise;
    }

    /** A number that may be left out, but not be malformed. */
    double number(String keyword, double otherwise) throws UnreadableException {
        if (header.text(keyword).isPresent() && header.number(keyword).isEmpty()) {
            throw badCard(keyword, "a number");
        }
        return header.number(keyword).orElse(otherwise);
    }

    /** A value in upper case, or an empty string. */
    String text(String keyword) {
        return header.text(keyword).orElse("").toUpperCase(Locale.ROOT);
    }

    UnreadableException badCard(String keyword, String expected) {
        Optional<Card> card = header.card(keyword);
        String found = card.isEmpty() ? "is missing" : "is \"" + card.get().value() + "\"";
        return new UnreadableException(keyword + " in HDU " + index + " " + found + ", but must be " + expected
                + "; mend the header or get a fresh copy");
    }

    int index() {
        return index;
    }

    Header header() {
        return header;
    }

    long dataStart() {
        return dataStart;
    }

    /** In bytes, without padding. */
    long dataLength() {
        return dataLength;
    }

    boolean isTiled() {
        return tiled;
    }

    boolean isImage() {
        return !imageAxes.isEmpty() && product(imageAxes) > 0;
    }

    /** The image's axes as the header gives them, those of length 1 included. */
    List<Long> imageAxes() {
        return imageAxes;
    }

    /** The image's BITPIX, whether or not it is compressed. */
    int bitpix() throws UnreadableException {
        return bitpix(tiled ? "ZBITPIX" : "BITPIX");
    }

    String name() {
        return text("EXTNAME");
    }

    long version() {
        return (long) header.number("EXTVER").orElse(1);
    }

    /** The two axes, counted from 0, that are left when those of length 1 go; more than two for a cube. */
    List<Integer> keptAxes() {
        List<Integer> kept = new ArrayList<>();
        for (int axis = 0; axis < imageAxes.size(); axis++) {
            kept.add(axis);
        }
        for (int axis = imageAxes.size() - 1; axis >= 0 && kept.size() > 2; axis--) {
            if (imageAxes.get(axis) == 1) {
                kept.remove(axis);
            }
        }
        return kept;
    }

    boolean hasShapeOf(Hdu other) {
        return isImage() && shape().equals(other.shape());
    }

    private List<Long> shape() {
        List<Long> shape = new ArrayList<>();
        for (int axis : keptAxes()) {
            shape.add(imageAxes.get(axis));
        }
        return shape;
    }

    /** The image's size in words. */
    String size() {
        return String.join(" x ", imageAxes.stream().map(String::valueOf).toList());
    }

    /** @throws UnreadableException for a cube, or an image over the limit */
    Grid grid() throws UnreadableException {
        if (keptAxes().size() > 2) {
            throw cube();
        }
        return planeGrid();
    }

    private UnreadableException cube() {
        return new UnreadableException(this + " is a cube of " + size()
                + " pixels, not a 2-D image; save one plane or colour as a file of its own");
    }

    /** The length of the third axis, or 1. */
    int planes() throws UnreadableException {
        List<Long> shape = shape();
        if (shape.size() > 3 || (shape.size() == 3 && shape.get(2) > Integer.MAX_VALUE)) {
            throw cube();
        }
        return shape.size() == 3 ? shape.get(2).intValue() : 1;
    }

    /** The size of an image, or of one plane of a cube. */
    Grid planeGrid() throws UnreadableException {
        List<Long> shape = planes() > 1 ? shape().subList(0, 2) : shape();
        if (product(shape) > Grid.MAX_PIXELS) {
            throw new UnreadableException(this + " claims " + size() + " pixels, over the limit of " + Grid.MAX_PIXELS
                    + " (32768 x 32768); if the header is right, cut the image into parts");
        }
        return new Grid(shape.get(0).intValue(), shape.size() > 1 ? shape.get(1).intValue() : 1);
    }

    @Override
    public String toString() {
        String version = header.card("EXTVER").isPresent() ? "," + version() : "";
        return "HDU " + index + (name().isEmpty() ? "" : " (" + name() + version + ")");
    }
}
