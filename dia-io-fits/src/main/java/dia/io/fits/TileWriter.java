package dia.io.fits;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Card;
import dia.api.io.Plane;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Compresses one plane, a row to a tile, into a binary table. Used once, by one thread. */
final class TileWriter {
    private final Plane plane;
    private final Grid grid;
    private final boolean quantised;
    private final boolean rice;
    private final double levels;
    private final int seed;

    /** Whether the heap might pass 2 GiB, and so needs 64-bit descriptors. */
    private final boolean large;

    private long heapLength;
    private int longestTile;

    /** @param index the plane's place in the file, which keeps the dithers of planes apart */
    TileWriter(Plane plane, Compression compression, double levels, int index) {
        this.plane = plane;
        this.grid = FitsWriter.grid(plane);
        this.quantised = compression == Compression.QUANTISED && plane instanceof Plane.Values;
        this.rice = quantised || plane instanceof Plane.Bits;
        this.levels = levels;
        this.seed = 1 + index * 997 % 10_000;
        this.large = 9L * grid.pixels() + 64L * grid.height() > Integer.MAX_VALUE;
    }

    private int rowBytes() {
        int descriptor = large ? 16 : 8;
        return quantised ? 2 * descriptor + 2 * Double.BYTES : descriptor;
    }

    int tableLength() {
        return Math.multiplyExact(rowBytes(), grid.height());
    }

    /** The cards that describe the table. Their number is the same before and after {@link #writeHeap}. */
    List<Card> cards() {
        List<Card> cards = new ArrayList<>();
        cards.add(Card.of("XTENSION", "BINTABLE", "a tile-compressed image"));
        cards.add(Card.of("BITPIX", 8, ""));
        cards.add(Card.of("NAXIS", 2, ""));
        cards.add(Card.of("NAXIS1", rowBytes(), ""));
        cards.add(Card.of("NAXIS2", grid.height(), ""));
        cards.add(Card.of("PCOUNT", heapLength, ""));
        cards.add(Card.of("GCOUNT", 1, ""));
        List<String> columns = quantised
                ? List.of("COMPRESSED_DATA", "GZIP_COMPRESSED_DATA", "ZSCALE", "ZZERO")
                : List.of("COMPRESSED_DATA");
        cards.add(Card.of("TFIELDS", columns.size(), ""));
        for (int i = 1; i <= columns.size(); i++) {
            cards.add(Card.of("TTYPE" + i, columns.get(i - 1), ""));
            cards.add(Card.of("TFORM" + i, i > 2 ? "1D" : (large ? "1QB(" : "1PB(") + longestTile + ")", ""));
        }
        cards.add(Card.of("ZIMAGE", true, ""));
        cards.add(Card.of("ZTENSION", "IMAGE", ""));
        cards.add(Card.of("ZBITPIX", FitsWriter.bitpix(plane), ""));
        cards.add(Card.of("ZNAXIS", 2, ""));
        cards.add(Card.of("ZNAXIS1", grid.width(), ""));
        cards.add(Card.of("ZNAXIS2", grid.height(), ""));
        cards.add(Card.of("ZPCOUNT", 0, ""));
        cards.add(Card.of("ZGCOUNT", 1, ""));
        cards.add(Card.of("ZTILE1", grid.width(), ""));
        cards.add(Card.of("ZTILE2", 1, ""));
        cards.add(Card.of("ZCMPTYPE", rice ? "RICE_1" : "GZIP_2", quantised ? "lossy" : "lossless"));
        if (rice) {
            cards.add(Card.of("ZNAME1", "BLOCKSIZE", ""));
            cards.add(Card.of("ZVAL1", RiceEncoder.BLOCK_SIZE, ""));
            cards.add(Card.of("ZNAME2", "BYTEPIX", ""));
            cards.add(Card.of("ZVAL2", quantised ? 4 : 2, ""));
        } else {
            cards.add(Card.of("ZQUANTIZ", "NONE", ""));
        }
        if (quantised) {
            cards.add(Card.of("ZQUANTIZ", "SUBTRACTIVE_DITHER_2", levels + " levels in the noise's sigma"));
            cards.add(Card.of("ZDITHER0", seed, ""));
            cards.add(Card.of("ZBLANK", QuantisedRow.BLANK, ""));
        }
        return cards;
    }

    /** Writes the tiles, and returns the table that points to them. */
    ByteBuffer writeHeap(DataSink heap) throws IOException {
        ByteBuffer table = ByteBuffer.allocate(tableLength());
        for (int y = 0; y < grid.height(); y++) {
            if (plane instanceof Plane.Bits bits) {
                append(maskRow(bits.mask(), y), table, heap);
            } else if (quantised) {
                appendQuantised(((Plane.Values) plane).image(), y, table, heap);
            } else {
                append(exactRow(((Plane.Values) plane).image(), y, true), table, heap);
            }
        }
        return table.flip();
    }

    /** A row that cannot be quantised goes, exactly, in the second column. */
    private void appendQuantised(Image image, int y, ByteBuffer table, DataSink heap) throws IOException {
        double[] values = new double[grid.width()];
        image.readRow(0, y, values.length, values, 0);
        Optional<QuantisedRow> row = QuantisedRow.of(values, levels, new Dither(seed, y));
        append(row.isPresent() ? RiceEncoder.encode(row.get().stored(), 4) : new byte[0], table, heap);
        append(row.isPresent() ? new byte[0] : exactRow(image, y, false), table, heap);
        table.putDouble(row.isPresent() ? row.get().step() : 1);
        table.putDouble(row.isPresent() ? row.get().zero() : 0);
    }

    private void append(byte[] tile, ByteBuffer table, DataSink heap) throws IOException {
        long offset = tile.length == 0 ? 0 : heapLength;
        if (large) {
            table.putLong(tile.length).putLong(offset);
        } else {
            table.putInt(tile.length).putInt((int) offset);
        }
        heap.put(tile);
        heapLength += tile.length;
        longestTile = Math.max(longestTile, tile.length);
    }

    private byte[] maskRow(Mask mask, int y) {
        short[] bits = new short[grid.width()];
        mask.readRow(0, y, bits.length, bits, 0);
        int[] values = new int[bits.length];
        for (int x = 0; x < bits.length; x++) {
            values[x] = bits[x];
        }
        return RiceEncoder.encode(values, 2);
    }

    private static byte[] exactRow(Image image, int y, boolean shuffled) throws IOException {
        int width = image.width();
        ByteBuffer bytes = ByteBuffer.allocate(width * (image.isDoublePrecision() ? Double.BYTES : Float.BYTES));
        if (image.isDoublePrecision()) {
            double[] row = new double[width];
            image.readRow(0, y, width, row, 0);
            bytes.asDoubleBuffer().put(row);
        } else {
            float[] row = new float[width];
            image.readRow(0, y, width, row, 0);
            bytes.asFloatBuffer().put(row);
        }
        return GzipTiles.deflate(bytes.array(), width, shuffled);
    }
}
