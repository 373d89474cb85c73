package dia.hotpants;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** A FITS file with what an {@link ImageFormat} cannot write: nameless extensions, scaled integers and a table. */
final class FitsOutput {
    static final int RECORD = 80;
    static final int BLOCK = 2880;

    private static final Pattern OF_THE_ARRAY =
            Pattern.compile("(SIMPLE|BITPIX|NAXIS\\d*|EXTEND|EXTNAME|DATASUM|CHECKSUM) *=.*");

    /** How pixels are stored: in 32-bit floating point, or as 16-bit integers that stand for zero + scale × value. */
    record Storage(boolean isShort, double scale, double zero) {
        static final Storage FLOATS = new Storage(false, 1, 0);
        static final Storage UNSIGNED = new Storage(true, 1, -(double) Short.MIN_VALUE);

        private double level(float value) {
            return Math.rint((value - zero) / scale);
        }

        /** How many of the values do not fit. */
        int overflows(float[] values) {
            int count = 0;
            for (int i = 0; isShort && i < values.length; i++) {
                count += level(values[i]) > Short.MAX_VALUE || level(values[i]) < Short.MIN_VALUE ? 1 : 0;
            }
            return count;
        }

        /** An integer cannot be NaN, so 0 is stored for it. */
        private short store(float value) {
            return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, level(Float.isNaN(value) ? 0 : value)));
        }
    }

    private interface Data {
        void writeTo(OutputStream out) throws IOException;
    }

    private record Hdu(String layout, Header header, long length, Data data) {}

    private final List<Hdu> hdus = new ArrayList<>();

    static long padded(long length) {
        return (length + BLOCK - 1) / BLOCK * BLOCK;
    }

    FitsOutput empty(Header header) {
        hdus.add(new Hdu(layout("IMAGE", Short.SIZE), header, 0, out -> {}));
        return this;
    }

    FitsOutput image(Header header, Grid grid, float[] pixels, Storage storage) {
        int bytes = storage.isShort() ? Short.BYTES : Float.BYTES;
        String layout = layout("IMAGE", storage.isShort() ? Short.SIZE : -Float.SIZE, grid.width(), grid.height())
                + (storage.isShort() ? number("BZERO", storage.zero()) + number("BSCALE", storage.scale()) : "");
        hdus.add(new Hdu(layout, header, (long) bytes * pixels.length, out -> {
            ByteBuffer row = ByteBuffer.allocate(bytes * grid.width());
            for (int start = 0; start < pixels.length; start += grid.width()) {
                if (storage.isShort()) {
                    for (int x = 0; x < grid.width(); x++) {
                        row.putShort(x * bytes, storage.store(pixels[start + x]));
                    }
                } else {
                    row.asFloatBuffer().put(pixels, start, grid.width());
                }
                out.write(row.array());
            }
        }));
        return this;
    }

    /** The columns are named Region0, Region1 and so on. */
    FitsOutput table(String name, Header header, List<double[]> columns) {
        int rows = columns.get(0).length;
        StringBuilder layout = new StringBuilder(layout("BINTABLE", Byte.SIZE, Double.BYTES * columns.size(), rows));
        layout.append(number("TFIELDS", columns.size()));
        for (int i = 0; i < columns.size(); i++) {
            layout.append(text("TTYPE" + (i + 1), "Region" + i)).append(text("TFORM" + (i + 1), "D"));
        }
        ByteBuffer data = ByteBuffer.allocate(Double.BYTES * columns.size() * rows);
        for (int row = 0; row < rows; row++) {
            for (double[] column : columns) {
                data.putDouble(column[row]);
            }
        }
        hdus.add(new Hdu(layout + text("EXTNAME", name), header, data.capacity(), out -> out.write(data.array())));
        return this;
    }

    private String layout(String extension, int bitpix, int... axes) {
        StringBuilder records = new StringBuilder(hdus.isEmpty() ? fixed("SIMPLE", "T") : text("XTENSION", extension));
        records.append(number("BITPIX", bitpix)).append(number("NAXIS", axes.length));
        for (int i = 0; i < axes.length; i++) {
            records.append(number("NAXIS" + (i + 1), axes[i]));
        }
        return records + (hdus.isEmpty() ? fixed("EXTEND", "T") : number("PCOUNT", 0) + number("GCOUNT", 1));
    }

    private static String number(String keyword, double value) {
        return fixed(keyword, value == (int) value ? Integer.toString((int) value) : Double.toString(value));
    }

    private static String fixed(String keyword, String value) {
        return record(String.format(Locale.ROOT, "%-8s= %20s", keyword, value));
    }

    private static String text(String keyword, String value) {
        return record(String.format(Locale.ROOT, "%-8s= '%-8s'", keyword, value));
    }

    private static String record(String text) {
        return text + " ".repeat(RECORD - text.length());
    }

    /** @param fits dia's FITS format, uncompressed */
    void write(Path file, boolean gzipped, ImageFormat fits) throws IOException {
        List<byte[]> headers = new ArrayList<>();
        for (Hdu hdu : hdus) {
            String records = hdu.layout() + records(hdu.header(), file, fits) + record("END");
            headers.add((records + " ".repeat((int) padded(records.length()) - records.length()))
                    .getBytes(StandardCharsets.US_ASCII));
        }
        try (OutputStream plain = new BufferedOutputStream(Files.newOutputStream(file), 1 << 18);
                OutputStream out = gzipped ? new GZIPOutputStream(plain) : plain) {
            for (int i = 0; i < hdus.size(); i++) {
                Hdu hdu = hdus.get(i);
                out.write(headers.get(i));
                hdu.data().writeTo(out);
                out.write(new byte[(int) (padded(hdu.length()) - hdu.length())]);
            }
        }
    }

    /** Has the format lay the cards out over one pixel, so that they are repaired and continued as in all dia's files. */
    private static String records(Header header, Path scratch, ImageFormat fits) throws IOException {
        Header cards = header.without(
                card -> card.kind() != Card.Kind.COMMENTARY && card.keyword().equals("EXTNAME"));
        fits.write(scratch, cards, List.of(new Plane.Values("PIXEL", Image.wrap(new Grid(1, 1), new float[1]))));
        String text = Files.readString(scratch, StandardCharsets.ISO_8859_1);
        StringBuilder records = new StringBuilder();
        for (int at = 0; !text.startsWith(record("END"), at); at += RECORD) {
            String record = text.substring(at, at + RECORD);
            records.append(OF_THE_ARRAY.matcher(record).matches() ? "" : record);
        }
        return records.toString();
    }
}
