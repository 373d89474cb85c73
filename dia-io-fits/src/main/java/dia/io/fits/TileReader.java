package dia.io.fits;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Window;
import dia.io.fits.TileTable.Column;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.DataFormatException;
import org.jspecify.annotations.Nullable;

/** Reads a tile-compressed image, by section 10 of the FITS standard. */
final class TileReader {
    /** The most pixels in one tile: 16,384 squared. */
    static final int MAX_TILE_PIXELS = 1 << 28;

    private final Hdu hdu;
    private final Grid grid;
    private final Scaling scaling;
    private final TileTable table;
    private final TileCodec codec;
    private final Dequantiser dequantiser;
    private final int tileWidth;
    private final int tileHeight;
    private final int tileDepth;
    private final int planes;
    private final int across;
    private final int down;
    private final @Nullable Column compressed;
    private final @Nullable Column gzipped;
    private final @Nullable Column raw;
    private final @Nullable Column nulls;

    private TileReader(ByteSource source, Hdu hdu) throws UnreadableException {
        this.hdu = hdu;
        this.grid = hdu.planeGrid();
        this.scaling = Scaling.of(hdu);
        this.table = new TileTable(source, hdu);
        this.codec = TileCodec.of(hdu, "ZCMPTYPE");
        this.dequantiser = new Dequantiser(hdu, table);
        List<Integer> axes = hdu.keptAxes();
        this.tileWidth = tileLength(hdu, axes.get(0));
        this.tileHeight = axes.size() > 1 ? tileLength(hdu, axes.get(1)) : 1;
        this.across = (grid.width() - 1) / tileWidth + 1;
        this.down = (grid.height() - 1) / tileHeight + 1;
        this.planes = hdu.planes();
        this.tileDepth = axes.size() > 2 ? tileLength(hdu, axes.get(2)) : 1;
        this.compressed = table.column("COMPRESSED_DATA");
        this.gzipped = table.column("GZIP_COMPRESSED_DATA");
        this.raw = table.column("UNCOMPRESSED_DATA");
        this.nulls = table.column("NULL_PIXEL_MASK");
    }

    static Image read(ByteSource source, Hdu hdu, Region region) throws IOException {
        TileReader reader = new TileReader(source, hdu);
        reader.requirePlausibleTiles();
        return reader.readTiles(region);
    }

    private static int tileLength(Hdu hdu, int axis) throws UnreadableException {
        long length = hdu.imageAxes().get(axis);
        return (int) Math.min(length, hdu.whole("ZTILE" + (axis + 1), 1, Integer.MAX_VALUE, axis == 0 ? length : 1));
    }

    private int width(int tile) {
        return Math.min(tileWidth, grid.width() - tile % across * tileWidth);
    }

    private int height(int tile) {
        return Math.min(tileHeight, grid.height() - tile / across % down * tileHeight);
    }

    private int depth(int tile) {
        return Math.min(tileDepth, planes - tile / across / down * tileDepth);
    }

    /** Before anything is allocated, checks that each tile has neither too few nor far too many bytes for its pixels. */
    private void requirePlausibleTiles() throws IOException {
        long tiles = (long) across * down * ((planes - 1) / tileDepth + 1);
        if (table.rows() != tiles) {
            throw UnreadableException.damaged(
                    hdu + " has " + table.rows() + " tiles, but its " + grid + " pixels need " + tiles);
        }
        if ((long) tileWidth * tileHeight * tileDepth > MAX_TILE_PIXELS) {
            throw new UnreadableException(hdu + " has tiles of " + tileWidth + " x " + tileHeight
                    + " pixels, over the limit of " + MAX_TILE_PIXELS + "; unpack it with funpack");
        }
        for (int tile = 0; tile < tiles; tile++) {
            table.moveTo(tile);
            long pixels = (long) width(tile) * height(tile) * depth(tile);
            long length = table.length(compressed);
            long least = length > 0 ? codec.fewestBytes(pixels) : GzipTiles.fewestBytes(pixels);
            length = length > 0 ? length : Math.max(table.length(gzipped), table.length(raw));
            if (length < least || Math.max(length, table.length(nulls)) > 16 * pixels + 1024) {
                throw UnreadableException.damaged(
                        "tile " + (tile + 1) + " of " + hdu + " has " + length + " bytes for " + pixels + " pixels");
            }
        }
    }

    /** Decodes only the tiles that the region touches. */
    private Image readTiles(Region region) throws IOException {
        Window window = region.window();
        PixelBuffer output = new PixelBuffer(hdu, window.size());
        double[] values = new double[tileWidth * tileHeight * tileDepth];
        for (int row = window.top() / tileHeight; row <= (window.bottom() - 1) / tileHeight; row++) {
            for (int column = window.left() / tileWidth; column <= (window.right() - 1) / tileWidth; column++) {
                int tile = (region.plane() / tileDepth * down + row) * across + column;
                Window place = new Window(column * tileWidth, row * tileHeight, new Grid(width(tile), height(tile)));
                load(tile, values);
                Window part = place.intersection(window).orElseThrow();
                for (int y = part.top(); y < part.bottom(); y++) {
                    int line = region.plane() % tileDepth * height(tile) + y - place.top();
                    output.put(
                            values,
                            line * width(tile) + part.left() - place.left(),
                            (y - window.top()) * window.size().width() + part.left() - window.left(),
                            part.size().width());
                }
            }
        }
        return output.image();
    }

    private void load(int tile, double[] values) throws IOException {
        table.moveTo(tile);
        int lines = height(tile) * depth(tile);
        try {
            decode(tile, width(tile), lines, values);
            blankNulls(width(tile), lines, values);
        } catch (DataFormatException e) {
            throw UnreadableException.damaged("tile " + (tile + 1) + " of " + hdu + " " + e.getMessage());
        }
    }

    private void decode(int tile, int width, int height, double[] into) throws IOException, DataFormatException {
        int count = width * height;
        int bitpix = scaling.bitpix();
        if (compressed != null && table.length(compressed) > 0) {
            byte[] bytes = table.bytes(compressed);
            if (dequantiser.isQuantised() || (bitpix > 0 && bitpix < 64)) {
                dequantiser.restore(tile, codec.integers(bytes, width, height), into);
            } else {
                decodeWhole(codec.bytes(bytes, count), count, into);
            }
        } else if (gzipped != null && table.length(gzipped) > 0) {
            decodeWhole(GzipTiles.inflate(table.bytes(gzipped), count, false), count, into);
        } else if (raw != null && table.length(raw) == (long) count * Math.abs(raw.bitpix()) / 8) {
            ArrayReader.decode(ByteBuffer.wrap(table.bytes(raw)), raw.bitpix(), scaling, into, count);
        } else {
            throw new DataFormatException("has no data of the right length");
        }
    }

    /** Values that were stored as they are, in the image's own type. */
    private void decodeWhole(byte[] bytes, int count, double[] into) throws DataFormatException {
        int bits = bytes.length / count * 8;
        if (bits != Math.abs(scaling.bitpix())) {
            throw new DataFormatException("has " + bits + " bits a pixel, but ZBITPIX is " + scaling.bitpix());
        }
        ArrayReader.decode(ByteBuffer.wrap(bytes), scaling.bitpix(), scaling, into, count);
    }

    /** Lossy codecs cannot keep a blank value, so a mask of the missing pixels may come with them. */
    private void blankNulls(int width, int height, double[] values) throws IOException, DataFormatException {
        if (nulls != null && table.length(nulls) > 0) {
            int[] missing = TileCodec.of(hdu, "ZMASKCMP").integers(table.bytes(nulls), width, height);
            for (int i = 0; i < missing.length; i++) {
                values[i] = missing[i] == 0 ? values[i] : Double.NaN;
            }
        }
    }
}
