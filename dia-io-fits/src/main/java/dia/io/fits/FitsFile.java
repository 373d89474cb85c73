package dia.io.fits;

import dia.api.Image;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An open file and the list of its HDUs. For one thread. */
final class FitsFile implements Closeable {
    static final int MAX_HDUS = 10_000;

    /** The most header records in one file, all HDUs together. */
    static final int MAX_RECORDS = 500_000;

    private final ByteSource source;
    private final List<Hdu> hdus = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int records;

    /** Why the list of HDUs stops short of the file's end. */
    private @Nullable UnreadableException damage;

    private FitsFile(ByteSource source) {
        this.source = source;
    }

    static FitsFile open(Path path) throws IOException {
        FitsFile file = new FitsFile(ByteSource.open(path));
        try {
            file.scan();
            return file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private void scan() throws IOException {
        requireSignature();
        Hdu last = readHdu(0);
        while (true) {
            hdus.add(last);
            if (source.isSequential()
                    && last.dataLength() > Runtime.getRuntime().maxMemory()) {
                damage = HeapLimit.refusal(last + " inflates to", last.dataLength());
                return;
            }
            long next = last.dataStart() + Hdu.padded(last.dataLength());
            String start = peek(next, 8).toUpperCase(Locale.ROOT);
            try {
                if (start.isEmpty() || !"XTENSION".startsWith(start)) {
                    requireData(last);
                    return;
                }
                last = readHdu(next);
            } catch (UnreadableException e) {
                damage = e;
                return;
            }
        }
    }

    private String peek(long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        source.read(position, bytes);
        return new String(bytes.array(), 0, bytes.position(), StandardCharsets.ISO_8859_1);
    }

    private void requireSignature() throws IOException {
        String start = peek(0, 24);
        if (start.regionMatches(true, 0, "SIMPLE", 0, 6)) {
            return;
        }
        if (start.isEmpty()) {
            throw new UnreadableException("the file is empty; copy or download it again");
        }
        if (start.startsWith("BZh")
                || start.startsWith("PK\3\4")
                || start.startsWith("7zXZ", 1)
                || start.startsWith("\37\235")) {
            throw new UnreadableException(
                    "is packed with bzip2, zip, xz or compress, of which none is read; unpack it first");
        }
        throw new UnreadableException("is not a FITS file: it starts with \"" + start.replaceAll("[^ -~]", ".")
                + "\", not with SIMPLE; convert it to FITS, or download it again");
    }

    private Hdu readHdu(long start) throws IOException {
        if (hdus.size() == MAX_HDUS) {
            throw new UnreadableException("has more than the limit of " + MAX_HDUS + " HDUs; split the file");
        }
        CardParser parser = new CardParser();
        ByteBuffer block = ByteBuffer.allocate(Hdu.BLOCK);
        for (long position = start; ; position += Hdu.BLOCK) {
            source.read(position, block.clear());
            for (int offset = 0; offset + CardParser.RECORD <= block.position(); offset += CardParser.RECORD) {
                if (++records > MAX_RECORDS) {
                    throw new UnreadableException("has more than the limit of " + MAX_RECORDS
                            + " header cards, or a header with no END; get a fresh copy, or split the file");
                }
                if (!parser.accept(block.array(), offset)) {
                    return new Hdu(hdus.size(), Header.of(parser.cards()), position + Hdu.BLOCK);
                }
            }
            if (block.hasRemaining()) {
                throw UnreadableException.truncated("the header of HDU " + hdus.size() + " has no END");
            }
        }
    }

    /** Without the tables that belong to a WCS. */
    List<Hdu> images() {
        return images(false);
    }

    List<Hdu> lookupTables() {
        return images(true);
    }

    private List<Hdu> images(boolean tables) {
        List<Hdu> images = new ArrayList<>();
        for (Hdu hdu : hdus) {
            if (hdu.isImage() && LookupExtensions.isTable(hdu) == tables) {
                images.add(hdu);
            }
        }
        return images;
    }

    /** What the user should be told about the headers and pixels that were read so far. */
    List<String> notes() {
        return List.copyOf(notes);
    }

    /** What kept the file from being listed to its end. */
    Optional<UnreadableException> damage() {
        return Optional.ofNullable(damage);
    }

    /** The image that a user chose by number, name, "name,version" or its chip's name; or else the first SCI, or the first image. */
    Hdu choose(Optional<String> part) throws UnreadableException {
        if (part.isPresent()) {
            return named(part.get());
        }
        List<Hdu> images = images();
        if (images.isEmpty()) {
            throw damage != null
                    ? damage
                    : new UnreadableException("holds no image, only headers or tables; name a file that has one");
        }
        for (Hdu image : images) {
            if (image.name().equals("SCI")) {
                return image;
            }
        }
        return images.get(0);
    }

    private Hdu named(String part) throws UnreadableException {
        String wanted = part.strip().toUpperCase(Locale.ROOT).replaceAll(" *, *", ",");
        Hdu found = null;
        if (wanted.matches("\\d{1,9}")) {
            int index = Integer.parseInt(wanted);
            found = index < hdus.size() ? hdus.get(index) : null;
        } else {
            for (Hdu hdu : hdus) {
                boolean matches = wanted.equals(hdu.name())
                        || wanted.equals(hdu.name() + "," + hdu.version())
                        || (wanted.equals("PRIMARY") && hdu.index() == 0);
                if (matches && (found == null || !found.isImage())) {
                    found = hdu;
                }
            }
            found = found == null ? Listing.named(this, wanted).orElse(null) : found;
        }
        if (found == null && damage != null) {
            throw damage;
        }
        if (found == null || !found.isImage()) {
            String cause = found == null ? "has no HDU \"" + part + "\"" : found + " holds no image";
            List<Hdu> images = images();
            throw new UnreadableException(
                    cause + (images.isEmpty() ? ", and the file has no images" : "; choose from " + list(images)));
        }
        return found;
    }

    static String list(List<Hdu> some) {
        List<String> names = some.stream().limit(8).map(Hdu::toString).toList();
        return String.join(", ", names) + (some.size() > 8 ? " and " + (some.size() - 8) + " more" : "");
    }

    /** An image's own cards, those that it inherits, and the tables of its WCS. */
    Header header(Hdu hdu) throws IOException {
        return LookupExtensions.read(this, ImageHeader.of(hdu, hdus.get(0), notes), notes);
    }

    /** Whether all of an HDU's data are there. */
    boolean isWhole(Hdu hdu) throws IOException {
        long end = hdu.dataStart() + hdu.dataLength();
        return source.lengthUpTo(end) == end;
    }

    /** Of an image, or of one plane of a cube. */
    FrameOutline outline(Hdu hdu) throws IOException {
        return new FrameOutline(hdu.planeGrid(), Scaling.of(hdu).needsDoubles(), header(hdu));
    }

    /** Refuses an HDU that claims more data than the file holds. Only the last block's padding may be missing. */
    void requireData(Hdu hdu) throws IOException {
        if (hdu.isImage() && hdu.keptAxes().size() <= 2) {
            hdu.grid();
        }
        if (source.isSequential() && hdu.dataLength() > Runtime.getRuntime().maxMemory()) {
            throw HeapLimit.refusal(hdu + " inflates to", hdu.dataLength());
        }
        long present = Math.max(0, source.lengthUpTo(hdu.dataStart() + hdu.dataLength()) - hdu.dataStart());
        if (present < hdu.dataLength()) {
            throw UnreadableException.truncated(
                    hdu + " needs " + hdu.dataLength() + " bytes of data, but only " + present + " are there");
        }
    }

    Image pixels(Hdu hdu) throws IOException {
        return pixels(hdu, Region.whole(hdu));
    }

    Image pixels(Hdu hdu, Region region) throws IOException {
        requireData(hdu);
        try {
            Image values = hdu.isTiled() ? TileReader.read(source, hdu, region) : ArrayReader.read(source, hdu, region);
            return AsinhScaling.linear(hdu, values, notes);
        } catch (OutOfMemoryError e) {
            throw HeapLimit.refusal(hdu, region.size()).after(e);
        }
    }

    /** The values of an image as 16 raw bits each. */
    short[] bits(Hdu hdu, Region region) throws IOException {
        if (!hdu.isTiled() && hdu.bitpix() == 16 && Scaling.of(hdu).isIdentity()) {
            requireData(hdu);
            return ArrayReader.readShorts(source, hdu, region);
        }
        Image image = pixels(hdu, region);
        short[] bits = new short[image.grid().pixels()];
        float[] row = new float[image.width()];
        for (int y = 0; y < image.height(); y++) {
            image.readRow(0, y, row.length, row, 0);
            for (int x = 0; x < row.length; x++) {
                bits[y * row.length + x] = (short) row[x];
            }
        }
        return bits;
    }

    /** What DATASUM should hold for an HDU whose data are all there. */
    long dataSum(Hdu hdu) throws IOException {
        Checksum sum = new Checksum();
        long length = (hdu.dataLength() + 3) / 4 * 4;
        ByteBuffer buffer = ByteBuffer.allocateDirect((int) Math.min(length, 1 << 18));
        for (long done = 0; done < length; done += buffer.capacity()) {
            source.read(hdu.dataStart() + done, buffer.clear().limit((int) Math.min(buffer.capacity(), length - done)));
            while (buffer.hasRemaining()) {
                buffer.put((byte) 0);
            }
            sum.add(buffer.flip());
        }
        return sum.value();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
