package dia.hotpants;

import dia.api.io.Card;
import dia.api.io.Header;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/**
 * The kernel table of a FITS file: a binary table whose columns are Region0, Region1 and so on, in 64 bits.
 *
 * @param header the table's short cards, and after them the primary header's
 */
record TableFile(Header header, List<double[]> columns) {
    private static final Pattern CARD = Pattern.compile("(?:HIERARCH )?(\\S+?) *= +(?:'([^']*)'|([^ /]+)).*");

    /** Far above any kernel's size, and low enough to allocate. */
    private static final int MAX_BYTES = 1 << 27;

    static TableFile read(Path file) {
        try (DataInputStream in = new DataInputStream(open(file))) {
            Header primary = header(in);
            Header header = primary;
            while (!header.text("TTYPE1").orElse("").equalsIgnoreCase("Region0")) {
                in.skipNBytes(FitsOutput.padded(dataLength(header)));
                header = header(in);
            }
            List<Card> cards = new ArrayList<>(header.cards());
            cards.addAll(primary.cards());
            return new TableFile(Header.of(cards), columns(header, in));
        } catch (EOFException e) {
            throw new FileException(
                    FileException.NO_SUCH_KEYWORD,
                    "-ki " + file + " holds no whole kernel table; give a file from -oki or -hki");
        } catch (IOException e) {
            throw new FileException(FileException.NOT_READ, "-ki " + file + " cannot be read: " + e.getMessage());
        }
    }

    private static InputStream open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            in.mark(2);
            boolean packed = (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
            in.reset();
            return packed ? new GZIPInputStream(in) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static Header header(DataInputStream in) throws IOException {
        List<Card> cards = new ArrayList<>();
        byte[] block = new byte[FitsOutput.BLOCK];
        while (true) {
            in.readFully(block);
            for (int at = 0; at < block.length; at += FitsOutput.RECORD) {
                String record = new String(block, at, FitsOutput.RECORD, StandardCharsets.US_ASCII);
                if (record.startsWith("END     ")) {
                    return Header.of(cards);
                }
                Matcher card = CARD.matcher(record);
                if (card.matches()) {
                    cards.add(Card.of(card.group(1), card.group(2) == null ? card.group(3) : card.group(2), ""));
                }
            }
        }
    }

    private static long whole(Header header, String keyword) {
        return (long) Math.abs(header.number(keyword).orElse(0));
    }

    private static long dataLength(Header header) {
        long values = Math.min(1, whole(header, "NAXIS"));
        for (int axis = 1; values > 0 && axis <= whole(header, "NAXIS"); axis++) {
            values *= whole(header, "NAXIS" + axis);
        }
        return Math.max(0, whole(header, "BITPIX") / Byte.SIZE * (values + whole(header, "PCOUNT")));
    }

    private static List<double[]> columns(Header header, DataInputStream in) throws IOException {
        long count = whole(header, "TFIELDS");
        long rows = whole(header, "NAXIS2");
        if (count == 0
                || rows == 0
                || whole(header, "NAXIS1") != count * Double.BYTES
                || (double) count * rows * Double.BYTES > MAX_BYTES) {
            throw new IOException("its table is not one column of 64-bit numbers for each region");
        }
        byte[] bytes = new byte[(int) (count * rows * Double.BYTES)];
        in.readFully(bytes);
        DoubleBuffer values = ByteBuffer.wrap(bytes).asDoubleBuffer();
        double[][] columns = new double[(int) count][(int) rows];
        for (int row = 0; row < rows; row++) {
            for (double[] column : columns) {
                column[row] = values.get();
            }
        }
        return List.of(columns);
    }
}
