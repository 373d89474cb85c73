package dia.pipeline.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The cells of one record, trimmed, without the empty ones at its end.
 *
 * @param line from 1
 */
record Row(long line, List<String> cells) {
    /** The delimiter that stands for any run of spaces and tabs. */
    static final char SPACES = ' ';

    /** Passes on the records that hold anything, and says whether the text ended outside quotes. */
    static boolean split(String text, char delimiter, long firstLine, Consumer<Row> rows) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setCommentMarker('#')
                .setIgnoreEmptyLines(true)
                .setIgnoreSurroundingSpaces(delimiter != SPACES && delimiter != '\t')
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(delimiter == SPACES ? text.replace('\t', ' ') : text, format)) {
            for (CSVRecord record : parser) {
                List<String> cells = cells(record, delimiter);
                if (!cells.isEmpty()) {
                    rows.accept(new Row(firstLine - 1 + parser.getCurrentLineNumber(), cells));
                }
            }
            return true;
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    private static List<String> cells(CSVRecord record, char delimiter) {
        List<String> cells = new ArrayList<>();
        for (String cell : record) {
            if (delimiter != SPACES || !cell.isEmpty()) {
                cells.add(cell.strip());
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Empty for a column that is absent (−1) or beyond the row's end. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    /** Whether it is an indented comment, a rule of dashes or a Markdown fence. */
    boolean isDecoration() {
        return cell(0).startsWith("#") || String.join("", cells).chars().allMatch(c -> "-=+:_`".indexOf(c) >= 0);
    }
}
