package dia.pipeline.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * Writes a table cell by cell, in UTF-8, holding nothing back. A missing value is an empty cell, and text that a
 * spreadsheet would run as a formula gets an apostrophe before it. For one thread.
 *
 * <pre>{@code
 * try (CsvWriter csv = CsvWriter.create(file, List.of("id", "x", "flux"))) {
 *     csv.text(id).fixed(x + 1, 3).number(flux).endRow();
 * }
 * }</pre>
 */
public final class CsvWriter implements Closeable {
    private static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();
    private static final MathContext SIGNIFICANT = new MathContext(8, RoundingMode.HALF_EVEN);

    private final CSVPrinter printer;
    private final int columns;
    private int cells;

    private CsvWriter(Writer out, int columns) throws IOException {
        this.printer = new CSVPrinter(out, FORMAT);
        this.columns = columns;
    }

    /** Replaces the file, and writes the names of the columns. */
    public static CsvWriter create(Path file, List<String> columns) throws IOException {
        return on(Files.newBufferedWriter(file, StandardCharsets.UTF_8), columns);
    }

    /** Writes the names of the columns. Closing the table closes the writer. */
    public static CsvWriter on(Writer out, List<String> columns) throws IOException {
        CsvWriter csv = new CsvWriter(out, columns.size());
        for (String column : columns) {
            csv.text(column);
        }
        csv.endRow();
        return csv;
    }

    static boolean looksLikeFormula(String text) {
        String start = text.stripLeading();
        return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0;
    }

    public CsvWriter text(String text) throws IOException {
        return cell(looksLikeFormula(text) ? "'".concat(text) : text);
    }

    public CsvWriter whole(long value) throws IOException {
        return cell(Long.toString(value));
    }

    /** A number to eight significant digits; an empty cell unless it is finite. */
    public CsvWriter number(double value) throws IOException {
        if (!Double.isFinite(value)) {
            return missing();
        }
        BigDecimal rounded = new BigDecimal(value, SIGNIFICANT).stripTrailingZeros();
        return cell(rounded.scale() < 0 && Math.abs(value) < 1e15 ? rounded.toPlainString() : rounded.toString());
    }

    /** A number to so many decimals, as for a time or a position; an empty cell unless it is finite. */
    public CsvWriter fixed(double value, int decimals) throws IOException {
        return Double.isFinite(value) ? cell(decimals(value, decimals)) : missing();
    }

    static String decimals(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    public CsvWriter missing() throws IOException {
        return cell("");
    }

    private CsvWriter cell(String cell) throws IOException {
        printer.print(cell);
        cells++;
        return this;
    }

    /** @throws IllegalStateException unless the row has one cell for each column */
    public void endRow() throws IOException {
        if (cells != columns) {
            throw new IllegalStateException("a row has " + cells + " cells for " + columns + " columns");
        }
        printer.println();
        cells = 0;
    }

    @Override
    public void close() throws IOException {
        printer.close();
    }
}
