package dia.pipeline.table;

import dia.pipeline.table.Headings.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The line of a plain text that names its columns, and shows what parts them.
 *
 * @param names as written
 */
record HeaderLine(char delimiter, List<String> names, Layout layout) {
    private static final String DELIMITERS = "\t;,| ";
    private static final Pattern BEFORE_UNIT = Pattern.compile("(?<=\\S) ++(?=[(\\[])");
    private static final Pattern FIGURES = Pattern.compile("[+-]? *+\\d[\\d.,: hmsd]*+");

    /** Empty unless the line names wanted columns. */
    static Optional<HeaderLine> of(String line, Headings headings) {
        String text = uncommented(line);
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char delimiter = DELIMITERS.charAt(i);
            List<String> names =
                    split(delimiter == Row.SPACES ? BEFORE_UNIT.matcher(text).replaceAll("") : text, delimiter);
            Optional<Layout> layout = names.size() < 2
                    ? Optional.empty()
                    : headings.recognise(names.stream().map(Column::named).toList());
            if (layout.isPresent()) {
                return Optional.of(new HeaderLine(delimiter, names, layout.get()));
            }
        }
        return Optional.empty();
    }

    private static String uncommented(String line) {
        return line.stripLeading().startsWith("#") ? line.substring(line.indexOf('#') + 1) : line;
    }

    private static List<String> split(String line, char delimiter) {
        List<String> cells = new ArrayList<>();
        Row.split(line, delimiter, 1, row -> cells.addAll(row.cells()));
        return cells;
    }

    List<String> cells(String line) {
        return split(line, delimiter);
    }

    /** Whether a line, without any # before it, has figures where a row has them. */
    boolean couldBeRow(String line) {
        try {
            Row row = fit(new Row(0, cells(uncommented(line))));
            return layout.numeric().stream()
                            .filter(column -> FIGURES.matcher(row.cell(column)).matches())
                            .count()
                    >= 2;
        } catch (BadRowException e) {
            return false;
        }
    }

    /** The row with one cell for each column, where spaces have also parted a name or sexagesimal fields. */
    Row fit(Row row) throws BadRowException {
        int extra = row.cells().size() - names.size();
        if (delimiter != Row.SPACES) {
            if (extra > 0) {
                throw miscount(row, "quote a cell that holds the delimiter, and name every column");
            }
            return row;
        }
        int id = layout.name();
        int angles = layout.sexagesimal().size();
        int perAngle = extra >= 2 * angles ? 3 : 1;
        int nameWords = 1 + extra - angles * (perAngle - 1);
        if (nameWords < 1 || (nameWords > 1 && id < 0)) {
            throw miscount(row, "separate the columns with commas or tabs");
        }
        List<String> cells = new ArrayList<>();
        for (int column = 0, next = 0; column < names.size(); column++) {
            int words = column == id ? nameWords : layout.sexagesimal().contains(column) ? perAngle : 1;
            List<String> parts = row.cells().subList(next, next + words);
            // A number at the name's edge might as well be a coordinate, with a stray cell at the other end.
            if (column == id
                    && words > 1
                    && (Numbers.isNumber(parts.get(words - 1)) || (id > 0 && Numbers.isNumber(parts.get(0))))) {
                throw miscount(row, "put double quotes around a name that has spaces");
            }
            cells.add(String.join(" ", parts));
            next += words;
        }
        return new Row(row.line(), cells);
    }

    private BadRowException miscount(Row row, String remedy) {
        return new BadRowException("it has " + row.cells().size() + " cells, but the header has " + names.size() + " ("
                + String.join(", ", names) + "); " + remedy);
    }
}
