package dia.pipeline.table;

import dia.api.DataException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import nom.tam.fits.AsciiTable;
import nom.tam.fits.Fits;
import nom.tam.fits.Header;
import nom.tam.fits.HeaderCard;
import nom.tam.fits.TableData;
import nom.tam.util.FitsInputStream;

/** Reads the binary and ASCII tables of a FITS file with nom-tam-fits. A cell that holds an array is empty. */
final class FitsTables {
    private static final int BLOCK = 2880;
    private static final int RECORD = 80;

    /** A row's cells, made when they are asked for: a catalogue has many columns, and few are wanted. */
    private static final class Cells extends AbstractList<String> {
        private final List<IntFunction<String>> columns;
        private final int row;

        Cells(List<IntFunction<String>> columns, int row) {
            this.columns = columns;
            this.row = row;
        }

        @Override
        public String get(int column) {
            return columns.get(column).apply(row);
        }

        @Override
        public int size() {
            return columns.size();
        }
    }

    private FitsTables() {}

    /** The library believes the sizes in a header, and throws many things at damage, so each HDU is checked first. */
    static List<Table> read(String name, byte[] bytes) {
        List<Table> tables = new ArrayList<>();
        try {
            for (int start = 0; start <= bytes.length - BLOCK && bytes[start] != 0; ) {
                List<String> records = records(bytes, start);
                try (FitsInputStream in =
                        new FitsInputStream(new ByteArrayInputStream(bytes, start, bytes.length - start))) {
                    Header header = new Header(in);
                    long end = bytes.length - in.available() + header.getDataSize();
                    if (header.getDataSize() < 0 || end > bytes.length) {
                        throw new IOException("the data end early");
                    }
                    if (text(header, "XTENSION").endsWith("TABLE") && !header.getBooleanValue("ZIMAGE", false)) {
                        try (Fits fits = new Fits(new ByteArrayInputStream(bytes, start, (int) end - start))) {
                            tables.add(table(
                                    name, header, (TableData) fits.readHDU().getData(), astropyYaml(records)));
                        }
                    }
                    start = (int) end;
                }
            }
        } catch (IOException | RuntimeException e) {
            throw new DataException(
                    name + ": is a damaged or truncated FITS file (" + e.getMessage() + "); get a fresh copy", e);
        } catch (BadRowException e) {
            throw new DataException(name + ": " + e.getMessage(), e);
        }
        return tables;
    }

    /** The records of a header, up to its END. The library would log what is wrong with one that is not whole. */
    private static List<String> records(byte[] bytes, int start) throws IOException {
        List<String> records = new ArrayList<>();
        for (int at = start; at < bytes.length / BLOCK * BLOCK; at += RECORD) {
            String record = new String(bytes, at, RECORD, StandardCharsets.ISO_8859_1);
            if (at == start && !record.startsWith(start == 0 ? "SIMPLE  =" : "XTENSION=")) {
                throw new IOException("no header starts at byte " + start);
            }
            if (record.startsWith("END     ")) {
                return records;
            }
            records.add(record);
        }
        throw new IOException("a header has no END");
    }

    private static String text(Header header, String keyword) {
        HeaderCard card = header.getCard(keyword);
        return card == null || card.getValue() == null ? "" : card.getValue().strip();
    }

    private static Table table(String name, Header header, TableData data, String yaml) throws BadRowException {
        AstropyYaml mixins = AstropyYaml.parse(yaml.isEmpty() ? "{}" : yaml);
        String frame = (text(header, "RADESYS") + " " + text(header, "EQUINOX")).strip();
        int count = header.getLongValue("NAXIS1", 0) == 0 ? 0 : data.getNRows();
        List<Column> columns = new ArrayList<>();
        List<IntFunction<String>> cells = new ArrayList<>();
        for (int i = 1; i <= data.getNCols(); i++) {
            Column column = Column.described(
                    text(header, "TTYPE" + i),
                    text(header, "TUNIT" + i),
                    text(header, "TUCD" + i),
                    text(header, "TCOMM" + i));
            columns.add(mixins.framed(column.frame().isEmpty() ? column.withFrame(frame) : column));
            cells.add(count == 0 ? row -> "" : cells(header, data, i));
        }
        List<Row> rows = new ArrayList<>();
        for (int row = 0; row < count; row++) {
            rows.add(new Row(row + 1L, new Cells(cells, row)));
        }
        return new Table(Table.Origin.ofRows(name), columns, rows, List.of());
    }

    /** The library leaves TSCAL, TZERO and TNULL to its caller, and gives bytes a sign. */
    private static IntFunction<String> cells(Header header, TableData data, int number) {
        Object values = data.getColumn(number - 1);
        BigDecimal scale = decimal(text(header, "TSCAL" + number), BigDecimal.ONE);
        BigDecimal zero = decimal(text(header, "TZERO" + number), BigDecimal.ZERO);
        String blank = text(header, "TNULL" + number);
        boolean single = Array.getLength(values) == data.getNRows();
        return row -> {
            if (!single || (data instanceof AsciiTable ascii && ascii.isNull(row, number - 1))) {
                return "";
            }
            Object value = Array.get(values, row);
            if (!(value instanceof Number figure)) {
                return value == null || value.getClass().isArray()
                        ? ""
                        : value.toString().strip();
            }
            String stored = value instanceof Byte small ? Integer.toString(small & 0xFF) : figure.toString();
            return stored.equals(blank) || !Double.isFinite(figure.doubleValue())
                    ? ""
                    : new BigDecimal(stored).multiply(scale).add(zero).toPlainString();
        };
    }

    private static BigDecimal decimal(String text, BigDecimal absent) {
        if (text.isEmpty()) {
            return absent;
        }
        BigDecimal value = new BigDecimal(text.replace('D', 'E')).stripTrailingZeros();
        if (Math.abs((long) value.scale()) > Double.MAX_EXPONENT) {
            throw new NumberFormatException(text + " is no scale");
        }
        return value;
    }

    /**
     * Astropy puts it in comments, and ends with a backslash those that go on in the next. The library trims comments,
     * which loses the indentation.
     */
    private static String astropyYaml(List<String> records) {
        StringBuilder yaml = new StringBuilder();
        boolean inside = false;
        for (String record : records) {
            String line = record.startsWith("COMMENT ") ? record.substring(8).stripTrailing() : "";
            if (line.contains("-ASTROPY-SERIALIZED-COLUMNS--")) {
                inside = line.contains("BEGIN");
            } else if (inside) {
                yaml.append(line.endsWith("\\") ? line.substring(0, line.length() - 1) : line + "\n");
            }
        }
        return yaml.toString();
    }
}
