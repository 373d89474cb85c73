package dia.pipeline.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads IPAC's format: keywords after backslashes, then up to four lines with bars around the names, types, units and
 * nulls. Each cell lies between the bars of its column.
 */
final class IpacTable {
    private static final Pattern TYPES = Pattern.compile(
            "(?i)(\\|[- ]*+(?:char|integer|int|long|double|real|float|date|short|[cidrfl])[- ]*+)++\\|\\s*+");
    private static final Pattern EQUINOX =
            Pattern.compile("(?i)\\\\ *+equinox *+= *+['\"]?([JB]?\\d{4}(?:\\.\\d*+)?).*+");

    private IpacTable() {}

    static Optional<Table> read(String name, List<String> lines) {
        int first = 0;
        String frame = "";
        for (; first < lines.size() && isRemark(lines.get(first)); first++) {
            Matcher equinox = EQUINOX.matcher(lines.get(first));
            frame = equinox.matches() ? equinox.group(1) : frame;
        }
        List<Integer> heads = new ArrayList<>();
        int body = first;
        for (;
                body < lines.size()
                        && (lines.get(body).startsWith("|") || lines.get(body).isBlank());
                body++) {
            if (!lines.get(body).isBlank()) {
                heads.add(body);
            }
        }
        // A Markdown table has bars in its rows too, and no types.
        boolean ipac = heads.size() == 1
                ? body < lines.size() && !lines.get(body).contains("|")
                : heads.size() > 1
                        && heads.size() <= 4
                        && TYPES.matcher(lines.get(heads.get(1))).matches();
        if (!ipac) {
            return Optional.empty();
        }
        String names = lines.get(first);
        Table.Origin origin = new Table.Origin(name, first + 1L, Row.SPACES);
        Row units = new Row(0, heads.size() > 2 ? headings(lines.get(heads.get(2))) : List.of());
        Row nulls = new Row(0, heads.size() > 3 ? headings(lines.get(heads.get(3))) : List.of());
        List<Column> columns = new ArrayList<>();
        for (String heading : headings(names)) {
            columns.add(new Column(heading.replaceAll("^-++|--++$", ""), units.cell(columns.size()), "", frame));
        }
        List<Row> rows = new ArrayList<>();
        for (int i = body; i < lines.size(); i++) {
            if (!isRemark(lines.get(i))) {
                rows.add(row(origin, i + 1L, lines.get(i), names, nulls));
            }
        }
        return Optional.of(new Table(origin, columns, rows, List.of()));
    }

    private static boolean isRemark(String line) {
        return line.isBlank() || line.startsWith("\\");
    }

    private static List<String> headings(String line) {
        String[] parts = line.split("\\|", -1);
        return List.of(parts).subList(1, parts.length - 1).stream()
                .map(String::strip)
                .toList();
    }

    private static Row row(Table.Origin origin, long number, String line, String names, Row nulls) {
        String text = line + " ".repeat(Math.max(0, names.length() - line.length()));
        List<String> cells = new ArrayList<>();
        for (int bar = 0; bar >= 0; ) {
            int next = names.indexOf('|', bar + 1);
            if (next < 0 ? !text.substring(bar).isBlank() : text.charAt(bar) != ' ') {
                throw origin.refusal(
                        number, "it has text under or beyond a bar of the header; line up its cells between the bars");
            }
            if (next >= 0) {
                String cell = text.substring(bar, next).strip();
                cells.add(cell.equals(nulls.cell(cells.size())) ? "" : cell);
            }
            bar = next;
        }
        return new Row(number, cells);
    }
}
