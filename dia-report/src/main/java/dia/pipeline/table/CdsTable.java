package dia.pipeline.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the format of the CDS and the AAS journals: a byte-by-byte description, and the rows below the last rule. */
final class CdsTable {
    private static final Pattern HEADING =
            Pattern.compile(" *+(\\d{1,5})(?: *+- *+(\\d{1,5}))? ++\\d*+[AIFE]\\d[\\d.]*+ ++(\\S++) ++(\\S++)(.*+)");
    private static final Pattern RULE = Pattern.compile("[-=]{20,}+\\s*+");

    private CdsTable() {}

    static Optional<Table> read(String name, List<String> lines) {
        int header = 0;
        while (header < lines.size() && !lines.get(header).startsWith("Byte-by-byte Description")) {
            header++;
        }
        int body = lines.size();
        while (body > header && !RULE.matcher(lines.get(body - 1)).matches()) {
            body--;
        }
        List<Column> columns = new ArrayList<>();
        List<int[]> spans = new ArrayList<>();
        Table.Origin origin = new Table.Origin(name, header + 1L, Row.SPACES);
        for (int i = header + 1; i < body; i++) {
            Matcher heading = HEADING.matcher(lines.get(i));
            if (lines.get(i).startsWith("Byte-by-byte Description")) {
                throw origin.refusal(i + 1L, "a second table is described here; keep one description, above its rows");
            }
            if (heading.matches()) {
                int from = Math.max(0, Integer.parseInt(heading.group(1)) - 1);
                int to = heading.group(2) == null ? from + 1 : Integer.parseInt(heading.group(2));
                spans.add(new int[] {from, Math.max(from, to)});
                String unit = heading.group(3).equals("---") ? "" : heading.group(3);
                columns.add(Column.described(heading.group(4), unit, "", heading.group(5)));
            }
        }
        if (columns.isEmpty()) {
            return Optional.empty();
        }
        List<Row> rows = new ArrayList<>();
        for (int i = body; i < lines.size(); i++) {
            String line = lines.get(i);
            if (!line.isBlank()) {
                rows.add(new Row(
                        i + 1L,
                        spans.stream()
                                .map(span -> line.substring(
                                                Math.min(span[0], line.length()), Math.min(span[1], line.length()))
                                        .strip())
                                .toList()));
            }
        }
        return Optional.of(new Table(origin, columns, rows, List.of()));
    }
}
