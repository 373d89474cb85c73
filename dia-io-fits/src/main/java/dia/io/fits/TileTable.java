package dia.io.fits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The binary table of a compressed image: one row for each tile, with its bytes in the heap. For one thread. */
final class TileTable {
    private static final Pattern FORM = Pattern.compile("(\\d{0,9})([LXBIJKAEDCMPQ])([A-Z]?).*");
    private static final int MAX_ROW_BYTES = 1 << 16;

    /**
     * @param type the letter of TFORM
     * @param element for an array in the heap, the letter of its elements
     */
    record Column(int offset, char type, char element) {
        /** The BITPIX of the array's elements. */
        int bitpix() {
            return 8 * size(element) * (element == 'E' || element == 'D' ? -1 : 1);
        }
    }

    private final ByteSource source;
    private final Hdu hdu;
    private final Map<String, Column> columns = new HashMap<>();
    private final int rowBytes;
    private final long rows;
    private final long heapStart;
    private final ByteBuffer window;
    private long firstInWindow;
    private int rowStart;

    TileTable(ByteSource source, Hdu hdu) throws UnreadableException {
        this.source = source;
        this.hdu = hdu;
        this.rowBytes = (int) hdu.whole("NAXIS1", 1, MAX_ROW_BYTES);
        this.rows = hdu.whole("NAXIS2", 1, Integer.MAX_VALUE);
        this.heapStart = hdu.whole("THEAP", rows * rowBytes, hdu.dataLength(), rows * rowBytes);
        this.window = ByteBuffer.allocate((int) Math.min(rows, (1 << 20) / rowBytes) * rowBytes)
                .limit(0);
        long offset = 0;
        long fields = hdu.whole("TFIELDS", 1, 999);
        for (int field = 1; field <= fields; field++) {
            Matcher form = FORM.matcher(hdu.text("TFORM" + field));
            if (!form.matches()) {
                throw hdu.badCard("TFORM" + field, "the format of a column");
            }
            long repeat = form.group(1).isEmpty() ? 1 : Long.parseLong(form.group(1));
            char type = form.group(2).charAt(0);
            if (repeat > 0) {
                char element = form.group(3).isEmpty() ? 'B' : form.group(3).charAt(0);
                columns.putIfAbsent(hdu.text("TTYPE" + field), new Column((int) offset, type, element));
            }
            offset += type == 'X' ? (repeat + 7) / 8 : repeat * size(type);
        }
        if (offset != rowBytes) {
            throw hdu.badCard("NAXIS1", offset + ", the width of the columns");
        }
    }

    private static int size(char type) {
        return switch (type) {
            case 'I' -> 2;
            case 'J', 'E' -> 4;
            case 'K', 'D', 'C', 'P' -> 8;
            case 'M', 'Q' -> 16;
            default -> 1;
        };
    }

    long rows() {
        return rows;
    }

    @Nullable
    Column column(String name) {
        return columns.get(name);
    }

    /** Makes a row, counted from 0, the one that the other methods read. */
    void moveTo(long row) throws IOException {
        if (row < firstInWindow || (row - firstInWindow) * rowBytes >= window.limit()) {
            firstInWindow = row;
            window.clear().limit((int) Math.min(window.capacity(), (rows - row) * rowBytes));
            source.readFully(hdu.dataStart() + row * rowBytes, window);
        }
        rowStart = (int) (row - firstInWindow) * rowBytes;
    }

    double number(Column column) throws UnreadableException {
        int at = rowStart + column.offset();
        return switch (column.type()) {
            case 'B' -> window.get(at) & 0xFF;
            case 'I' -> window.getShort(at);
            case 'J' -> window.getInt(at);
            case 'K' -> (double) window.getLong(at);
            case 'E' -> window.getFloat(at);
            case 'D' -> window.getDouble(at);
            default -> throw UnreadableException.damaged("a column of " + hdu + " that should hold numbers does not");
        };
    }

    /** The length in bytes of the row's array, which is known to lie within the heap; 0 if there is no such column. */
    long length(@Nullable Column column) throws UnreadableException {
        if (column == null) {
            return 0;
        }
        long count = descriptor(column, 0);
        long offset = descriptor(column, 1);
        long heap = hdu.dataLength() - heapStart;
        if (count != 0 && (count < 0 || offset < 0 || count > (heap - offset) / size(column.element()))) {
            throw UnreadableException.damaged("a tile of " + hdu + " lies outside the file's data");
        }
        return count * size(column.element());
    }

    byte[] bytes(Column column) throws IOException {
        long length = length(column);
        if (length > Integer.MAX_VALUE - 8) {
            throw new UnreadableException("a tile of " + hdu + " is over the limit of 2 GiB; unpack it with funpack");
        }
        ByteBuffer bytes = ByteBuffer.allocate((int) length);
        source.readFully(hdu.dataStart() + heapStart + descriptor(column, 1), bytes);
        return bytes.array();
    }

    private long descriptor(Column column, int part) throws UnreadableException {
        int at = rowStart + column.offset();
        return switch (column.type()) {
            case 'P' -> Integer.toUnsignedLong(window.getInt(at + 4 * part));
            case 'Q' -> window.getLong(at + 8 * part);
            default -> throw UnreadableException.damaged("the tiles of " + hdu + " are not variable-length arrays");
        };
    }
}
