package dia.pipeline.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SExtractor's ASCII_HEAD, which gives each column a numbered comment. A vector takes several numbers. */
final class SextractorTable {
    private static final Pattern HEADING = Pattern.compile("# *+(\\d{1,4})\\s++(\\w++)(.*+)");
    private static final Pattern UNIT = Pattern.compile("\\[([^\\[\\]]*+)]\\s*+$");

    private SextractorTable() {}

    static Optional<Table> read(String name, List<String> lines, Headings headings) {
        List<Column> columns = new ArrayList<>();
        int header = 0;
        for (int i = 0; i < lines.size() && isComment(lines.get(i)); i++) {
            Matcher heading = HEADING.matcher(lines.get(i).strip());
            if (heading.matches()) {
                int place = Integer.parseInt(heading.group(1)) - 1;
                if (place < columns.size() || (columns.isEmpty() && place > 0)) {
                    return Optional.empty();
                }
                while (columns.size() < place) {
                    columns.add(Column.named("column " + (columns.size() + 1)));
                }
                Matcher unit = UNIT.matcher(heading.group(3));
                columns.add(Column.described(heading.group(2), unit.find() ? unit.group(1) : "", "", heading.group(3)));
                header = i + 1;
            }
        }
        if (headings.recognise(columns).isEmpty()) {
            return Optional.empty();
        }
        Table.Origin origin = new Table.Origin(name, header, Row.SPACES);
        List<Row> rows = new ArrayList<>();
        for (int i = header; i < lines.size(); i++) {
            if (!isComment(lines.get(i))) {
                List<String> cells = List.of(lines.get(i).strip().split("\\s++", -1));
                // Only the first row tells how long a last column that is a vector is.
                int expected = rows.isEmpty()
                        ? Math.max(columns.size(), cells.size())
                        : rows.get(0).cells().size();
                if (cells.size() != expected) {
                    throw origin.refusal(
                            i + 1L, "it has " + cells.size() + " cells, not " + expected + "; correct or remove it");
                }
                rows.add(new Row(i + 1L, cells));
            }
        }
        return Optional.of(new Table(origin, columns, rows, List.of()));
    }

    private static boolean isComment(String line) {
        return line.isBlank() || line.stripLeading().startsWith("#");
    }
}
