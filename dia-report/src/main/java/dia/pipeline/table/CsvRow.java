package dia.pipeline.table;

import dia.api.DataException;
import dia.core.wiring.json.UnicodeText;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A row of a table that {@link CsvWriter} wrote. A column that the table lacks reads as missing. */
public final class CsvRow {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180
            .builder()
            .setHeader()
            .setIgnoreEmptyLines(true)
            .setAllowMissingColumnNames(true)
            .get();

    private final Path file;
    private final CSVRecord cells;

    private CsvRow(Path file, CSVRecord cells) {
        this.file = file;
        this.cells = cells;
    }

    /**
     * The wanted rows of a table of any length; the others are not kept.
     *
     * @throws DataException if it cannot be read, lacks a required column, or has a row that is cut short
     */
    public static List<CsvRow> read(Path file, List<String> required, Predicate<CsvRow> wanted) {
        try (Reader in = UnicodeText.open(Files.newInputStream(file));
                CSVParser parser = CSVParser.parse(in, FORMAT)) {
            for (String column : required) {
                if (!parser.getHeaderNames().contains(column)) {
                    throw new DataException(
                            file + ": has no column " + column + "; run the series again to write it anew");
                }
            }
            List<CsvRow> rows = new ArrayList<>();
            for (CSVRecord cells : parser) {
                CsvRow row = new CsvRow(file, cells);
                if (!cells.isConsistent()) {
                    throw row.refusal("it has " + cells.size() + " cells, not "
                            + parser.getHeaderNames().size());
                }
                if (wanted.test(row)) {
                    rows.add(row);
                }
            }
            return rows;
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new DataException(file + ": cannot be read as a table; run the series again to write it anew", e);
        }
    }

    private DataException refusal(String cause) {
        return new DataException(
                file + ", row " + cells.getRecordNumber() + ": " + cause + "; run the series again to write it anew");
    }

    /** Without the apostrophe that keeps a spreadsheet from running it. */
    public String text(String column) {
        String cell = cells.isMapped(column) ? cells.get(column) : "";
        return cell.startsWith("'") && CsvWriter.looksLikeFormula(cell.substring(1)) ? cell.substring(1) : cell;
    }

    /** NaN if it is missing. */
    public double number(String column) {
        String cell = text(column).strip();
        if (!cell.isEmpty() && !Numbers.isNumber(cell)) {
            throw refusal(column + " is \"" + cell + "\", not a number");
        }
        return cell.isEmpty() ? Double.NaN : Numbers.value(cell);
    }
}
