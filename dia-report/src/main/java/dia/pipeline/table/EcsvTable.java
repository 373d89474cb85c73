package dia.pipeline.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads astropy's ECSV: YAML in the leading comments, a line of names, and rows parted by spaces or commas. */
final class EcsvTable {
    /** Between spaces, an empty cell is a pair of quotes. It is kept from vanishing by a character that no text has. */
    private static final Pattern EMPTY = Pattern.compile("(?<![^ \n])\"\"(?![^ \n])");

    private static final String KEPT = "\0";

    private EcsvTable() {}

    static Optional<Table> read(String name, List<String> lines) {
        int first = 0;
        while (first < lines.size() && !lines.get(first).startsWith("# %ECSV")) {
            if (!lines.get(first++).isBlank()) {
                return Optional.empty();
            }
        }
        if (first == lines.size()) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder();
        int header = first + 1;
        for (;
                header < lines.size()
                        && (lines.get(header).startsWith("#")
                                || lines.get(header).isBlank());
                header++) {
            if (lines.get(header).startsWith("# ")) {
                text.append(lines.get(header).substring(2)).append('\n');
            }
        }
        try {
            return Optional.of(table(name, lines, header, AstropyYaml.parse(text.toString())));
        } catch (BadRowException e) {
            throw new Table.Origin(name, 1, ',').refusal(first + 1L, String.valueOf(e.getMessage()));
        }
    }

    private static Table table(String name, List<String> lines, int header, AstropyYaml yaml) {
        List<Column> columns = new ArrayList<>();
        for (AstropyYaml entry : yaml.get("datatype").map(AstropyYaml::items).orElse(List.of())) {
            String ucd = entry.get("meta").map(meta -> meta.text("ucd")).orElse("");
            columns.add(yaml.framed(
                    Column.described(entry.text("name"), entry.text("unit"), ucd, entry.text("description"))));
        }
        char delimiter = yaml.text("delimiter").isEmpty()
                ? Row.SPACES
                : yaml.text("delimiter").charAt(0);
        Table.Origin origin = new Table.Origin(name, header + 1L, delimiter);
        if (",;|\t ".indexOf(delimiter) < 0) {
            throw origin.refusal(1, "its delimiter is neither a space nor a comma; save the table again");
        }
        String body = String.join("\n", lines.subList(header, lines.size())).concat("\n");
        List<Row> rows = new ArrayList<>();
        if (!Row.split(
                delimiter == Row.SPACES ? EMPTY.matcher(body).replaceAll(KEPT) : body,
                delimiter,
                header + 1L,
                rows::add)) {
            throw origin.refusal(
                    rows.isEmpty() ? header + 1L : rows.get(rows.size() - 1).line() + 1,
                    "a quote opens here or below, and never closes; close or remove it");
        }
        if (rows.isEmpty()
                || !rows.remove(0)
                        .cells()
                        .equals(columns.stream().map(Column::name).toList())) {
            throw origin.refusal(
                    header + 1L, "the names differ from those in the description above; save the table again");
        }
        rows.replaceAll(row -> fitted(row, origin, columns.size()));
        Table table = new Table(origin, columns, rows, List.of());
        for (int i = header; i < lines.size(); i++) {
            if (lines.get(i).startsWith("#")) {
                return table.withNote(
                        name + ": line " + (i + 1) + " starts with #, and was skipped, as were any others that do");
            }
        }
        return table;
    }

    private static Row fitted(Row row, Table.Origin origin, int columns) {
        int count = row.cells().size();
        if (count > columns || (count < columns && origin.delimiter() == Row.SPACES)) {
            throw origin.refusal(row.line(), "it has " + count + " cells, not " + columns + "; correct or remove it");
        }
        return new Row(
                row.line(),
                row.cells().stream()
                        .map(cell -> cell.equals(KEPT) ? "" : cell.replace(KEPT, "\""))
                        .toList());
    }
}
