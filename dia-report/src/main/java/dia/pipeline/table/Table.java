package dia.pipeline.table;

import dia.api.DataException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Named columns with their units, and rows of cells as text, whatever file they came from. Immutable. */
public final class Table {
    /**
     * Where a table came from.
     *
     * @param file what messages call it
     * @param header the line that names the columns; 0 in a format whose rows are counted, not its lines
     * @param delimiter what parts the cells, which tells how numbers are likely to be written
     */
    record Origin(String file, long header, char delimiter) {
        static Origin ofRows(String file) {
            return new Origin(file, 0, ',');
        }

        DataException refusal(long place, String message) {
            return new DataException(file + (place == 0 ? "" : ", " + describe(place)) + ": " + message);
        }

        String describe(long place) {
            return (header == 0 ? "row " : "line ") + place;
        }
    }

    private final Origin origin;
    private final List<Column> columns;
    private final List<Row> rows;
    private final List<String> notes;

    Table(Origin origin, List<Column> columns, List<Row> rows, List<String> notes) {
        this.origin = origin;
        this.columns = List.copyOf(columns);
        this.rows = List.copyOf(rows);
        this.notes = List.copyOf(notes);
    }

    /** The first of the tables in one file that the caller recognises, with a note on any others. */
    static Table choose(String file, List<Table> tables, Headings headings) {
        List<Table> wanted = tables.stream()
                .filter(table -> headings.recognise(table.columns).isPresent())
                .toList();
        if (wanted.isEmpty()) {
            if (tables.isEmpty()) {
                throw new DataException(file + ": holds no table; name a list of sources");
            }
            return tables.get(tables.size() - 1);
        }
        return wanted.size() == 1
                ? wanted.get(0)
                : wanted.get(0)
                        .withNote(file + " holds " + wanted.size() + " such tables, and only the first, of "
                                + wanted.get(0).size() + " rows, was read; join them to use all");
    }

    Table withNote(String note) {
        List<String> more = new ArrayList<>(notes);
        more.add(note);
        return new Table(origin, columns, rows, more);
    }

    Origin origin() {
        return origin;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The number of rows. */
    public int size() {
        return rows.size();
    }

    /** A cell, trimmed; empty if it is null, or the column is −1. Rows and columns count from 0. */
    public String text(int row, int column) {
        return rows.get(row).cell(column);
    }

    /** A cell as a finite number, with a decimal point or comma; empty if it is anything else, such as "null" or "--". */
    public OptionalDouble number(int row, int column) {
        String text = Numbers.plainSigns(text(row, column));
        return Numbers.isNumber(text) && Double.isFinite(Numbers.value(text))
                ? OptionalDouble.of(Numbers.value(text))
                : OptionalDouble.empty();
    }

    /** A row's line in its file, or in a format without lines its number, from 1. */
    public long place(int row) {
        return rows.get(row).line();
    }

    /** An error that names the file and the row. */
    public DataException refusal(int row, String message) {
        return origin.refusal(place(row), message);
    }

    /** What the user should be told about how the file was read. */
    public List<String> notes() {
        return notes;
    }

    /** The row's cells on one line, for a message. */
    String quote(int row) {
        return String.join(" ", rows.get(row).cells());
    }
}
