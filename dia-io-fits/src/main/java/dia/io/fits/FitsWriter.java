package dia.io.fits;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.Plane;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes planes as HDUs. Each header is written after its data, when the sums are known. */
final class FitsWriter {
    /** A chip of a mosaic, numbered from 1. */
    record Chip(int number, String name) {}

    private final FileChannel channel;
    private final boolean extensionsOnly;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18);
    private long end;

    private FitsWriter(FileChannel channel, boolean extensionsOnly) {
        this.channel = channel;
        this.extensionsOnly = extensionsOnly;
    }

    private static FileChannel create(Path file) throws IOException {
        return FileChannel.open(
                file, StandardOpenOption.WRITE, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING);
    }

    static void write(Path file, Header header, List<Plane> planes, Compression compression, double levels)
            throws IOException {
        try (FileChannel channel = create(file)) {
            FitsWriter writer = new FitsWriter(channel, false);
            if (compression != Compression.NONE) {
                writer.emptyPrimary("the images are in compressed extensions", List.of());
            }
            writer.planes(header, planes, Optional.empty(), compression, levels);
        }
    }

    /** Writes a primary HDU that has only a header. */
    static void writePrimary(Path file, Header header) throws IOException {
        try (FileChannel channel = create(file)) {
            new FitsWriter(channel, false).emptyPrimary("the chips are in the extensions", HeaderRepair.repair(header));
        }
    }

    /** Writes a chip's extensions with nothing before them, to be appended to a file. */
    static void writeChip(
            Path file, Chip chip, Header header, List<Plane> planes, Compression compression, double levels)
            throws IOException {
        try (FileChannel channel = create(file)) {
            new FitsWriter(channel, true)
                    .planes(
                            header.without(card -> card.keyword().equals("CHIP")),
                            planes,
                            Optional.of(chip),
                            compression,
                            levels);
        }
    }

    private void planes(Header header, List<Plane> planes, Optional<Chip> chip, Compression compression, double levels)
            throws IOException {
        int before = chip.map(one -> one.number() - 1).orElse(0);
        List<Card> cards = LookupExtensions.ofChip(before, HeaderRepair.repair(header));
        for (int i = 0; i < planes.size(); i++) {
            Plane plane = planes.get(i);
            List<Card> own =
                    planeCards(plane, i == 0, chip, grid(plane).equals(grid(planes.get(0))) ? cards : List.of());
            if (compression == Compression.NONE) {
                array(plane, own);
            } else {
                tiles(new TileWriter(plane, compression, levels, before * planes.size() + i), own);
            }
        }
        if (new WcsReading(header).fault().isEmpty()) {
            for (LookupExtensions.Extension table : LookupExtensions.extensions(header)) {
                array(new Plane.Values("", table.values()), LookupExtensions.ofChip(before, table.cards()));
            }
        }
    }

    static Grid grid(Plane plane) {
        return plane instanceof Plane.Values values
                ? values.image().grid()
                : ((Plane.Bits) plane).mask().grid();
    }

    static int bitpix(Plane plane) {
        return plane instanceof Plane.Values values ? (values.image().isDoublePrecision() ? -64 : -32) : 16;
    }

    /** The main plane takes the whole header, and the others its WCS, by which a viewer matches them. */
    private static List<Card> planeCards(Plane plane, boolean main, Optional<Chip> chip, List<Card> header) {
        List<Card> cards = new ArrayList<>();
        if (!plane.name().isBlank()) {
            cards.add(Card.of("EXTNAME", plane.name(), "name of this plane"));
        }
        if (chip.isPresent()) {
            cards.add(Card.of("EXTVER", chip.get().number(), "place of the chip in the mosaic"));
            cards.add(Card.of("CHIP", chip.get().name(), "name of the chip"));
        }
        if (main && chip.isPresent()) {
            cards.add(Card.of(Keywords.OWN_CHIP, true, "its planes follow"));
        }
        if (!main) {
            cards.add(Card.of(
                    Keywords.OWN_PLANE,
                    true,
                    "belongs to the first image of this " + (chip.isPresent() ? "EXTVER" : "file")));
        }
        if (!main && plane.name().equals(Plane.VARIANCE)) {
            cards.add(Card.of("UTYPE", "VarianceUncertainty", "for astropy's CCDData"));
        }
        boolean bits = plane instanceof Plane.Bits;
        for (MaskBit bit : bits ? MaskBit.values() : new MaskBit[0]) {
            String keyword = "MASKB" + Integer.numberOfTrailingZeros(bit.value());
            cards.add(Card.of(keyword, bit.name(), bit.value() + ": " + bit.meaning()));
        }
        for (Card card : header) {
            // NDRIZIM says that the SIP terms are used up.
            boolean wcs = Keywords.isWcs(card.keyword()) || card.keyword().equals("NDRIZIM");
            if (main ? !(bits && card.keyword().startsWith("MASKB")) : wcs) {
                cards.add(card);
            }
        }
        return cards;
    }

    private void emptyPrimary(String remark, List<Card> more) throws IOException {
        List<Card> cards = new ArrayList<>(List.of(
                Card.of("SIMPLE", true, "conforms to the FITS standard"),
                Card.of("BITPIX", 8, ""),
                Card.of("NAXIS", 0, remark),
                Card.of("EXTEND", true, "")));
        cards.addAll(more);
        String records = CardFormatter.records(cards);
        finish(records, 0, headerLength(records));
    }

    private void array(Plane plane, List<Card> own) throws IOException {
        List<Card> cards = new ArrayList<>();
        boolean primary = end == 0 && !extensionsOnly;
        cards.add(
                primary ? Card.of("SIMPLE", true, "conforms to the FITS standard") : Card.of("XTENSION", "IMAGE", ""));
        cards.add(Card.of("BITPIX", bitpix(plane), ""));
        cards.add(Card.of("NAXIS", 2, ""));
        cards.add(Card.of("NAXIS1", grid(plane).width(), ""));
        cards.add(Card.of("NAXIS2", grid(plane).height(), ""));
        if (primary) {
            cards.add(Card.of("EXTEND", true, ""));
        } else {
            cards.add(Card.of("PCOUNT", 0, ""));
            cards.add(Card.of("GCOUNT", 1, ""));
        }
        cards.addAll(own);
        String records = CardFormatter.records(cards);
        DataSink sink = new DataSink(channel, buffer, end + headerLength(records));
        if (plane instanceof Plane.Values values) {
            put(values.image(), sink);
        } else {
            put(((Plane.Bits) plane).mask(), sink);
        }
        finish(records, sink.finish(), sink.position());
    }

    private static void put(Image image, DataSink sink) throws IOException {
        boolean wide = image.isDoublePrecision();
        int size = wide ? Double.BYTES : Float.BYTES;
        int run = Math.min(image.width(), 1 << 14);
        float[] floats = new float[wide ? 0 : run];
        double[] doubles = new double[wide ? run : 0];
        for (int y = 0; y < image.height(); y++) {
            int x = 0;
            while (x < image.width()) {
                ByteBuffer room = sink.room();
                int count = Math.min(Math.min(run, image.width() - x), room.remaining() / size);
                if (wide) {
                    image.readRow(x, y, count, doubles, 0);
                    room.asDoubleBuffer().put(doubles, 0, count);
                } else {
                    image.readRow(x, y, count, floats, 0);
                    room.asFloatBuffer().put(floats, 0, count);
                }
                room.position(room.position() + count * size);
                x += count;
            }
        }
    }

    private static void put(Mask mask, DataSink sink) throws IOException {
        short[] row = new short[mask.grid().width()];
        for (int y = 0; y < mask.grid().height(); y++) {
            int x = 0;
            while (x < row.length) {
                ByteBuffer room = sink.room();
                int count = Math.min(row.length - x, room.remaining() / 2);
                mask.readRow(x, y, count, row, 0);
                room.asShortBuffer().put(row, 0, count);
                room.position(room.position() + count * 2);
                x += count;
            }
        }
    }

    private void tiles(TileWriter tiles, List<Card> own) throws IOException {
        long tableStart = end + headerLength(records(tiles, own));
        DataSink heap = new DataSink(channel, buffer, tableStart + tiles.tableLength());
        ByteBuffer table = tiles.writeHeap(heap);
        Checksum sum = new Checksum();
        sum.add(heap.finish());
        sum.add(table);
        DataSink.write(channel, table, tableStart);
        finish(records(tiles, own), sum.value(), heap.position());
    }

    private static String records(TileWriter tiles, List<Card> own) {
        List<Card> cards = tiles.cards();
        cards.addAll(own);
        return CardFormatter.records(cards);
    }

    /** With DATASUM, CHECKSUM and END. */
    private static int headerLength(String records) {
        return (int) Hdu.padded(records.length() + 3L * CardParser.RECORD);
    }

    private void finish(String records, long dataSum, long dataEnd) throws IOException {
        Checksum sum = new Checksum();
        sum.add(dataSum);
        sum.add(header(records, dataSum, Checksum.BLANK));
        DataSink.write(channel, header(records, dataSum, sum.complement()), end);
        end = dataEnd;
    }

    private static ByteBuffer header(String records, long dataSum, String checksum) {
        StringBuilder text = new StringBuilder(records);
        text.append(CardFormatter.records(List.of(
                Card.of("DATASUM", Long.toString(dataSum), "checksum of the data"),
                Card.of("CHECKSUM", checksum, "checksum of the HDU"))));
        text.append("END");
        text.append(" ".repeat(headerLength(records) - text.length()));
        return ByteBuffer.wrap(text.toString().getBytes(StandardCharsets.US_ASCII));
    }
}
