package dia.pipeline.table;

import dia.api.DataException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads plain text: a header below any titles, perhaps a line of units as VizieR writes it, and the rows. */
final class DelimitedTable {
    /** The header must come within so many lines. */
    private static final int MAX_PREAMBLE = 1000;

    private static final Pattern RULE = Pattern.compile("[-=]++");

    private final String name;
    private final List<String> lines;
    private final Headings headings;

    DelimitedTable(String name, List<String> lines, Headings headings) {
        this.name = name;
        this.lines = lines;
        this.headings = headings;
    }

    /** A title may also speak of "RA and Dec", so the header is the last such line before the first row. */
    Table read() {
        Optional<HeaderLine> header = Optional.empty();
        int headerIndex = 0;
        for (int i = 0; i < Math.min(lines.size(), MAX_PREAMBLE); i++) {
            Optional<HeaderLine> found = HeaderLine.of(lines.get(i), headings);
            boolean remark =
                    lines.get(i).startsWith("#") && !lines.get(headerIndex).startsWith("#");
            if (found.isPresent() && !(remark && header.isPresent())) {
                header = found;
                headerIndex = i;
            } else if (header.isPresent() && holdsFigures(lines.get(i), header.get())) {
                break;
            }
        }
        if (header.isEmpty()) {
            throw new DataException(
                    name + ": no line names the columns; put " + headings.examples() + " above the rows");
        }
        return table(header.get(), headerIndex);
    }

    private static boolean holdsFigures(String line, HeaderLine header) {
        return !line.startsWith("#")
                && header.cells(line).stream().filter(DelimitedTable::hasDigit).count() >= 2;
    }

    private static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }

    private Table table(HeaderLine header, int headerIndex) {
        Table.Origin origin = new Table.Origin(name, headerIndex + 1L, header.delimiter());
        int below = next(headerIndex);
        Optional<Row> units = units(header, below);
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < header.names().size(); i++) {
            Column column = vizierColumn(header.names().get(i), headerIndex);
            columns.add(units.isPresent() ? column.withUnit(units.get().cell(i)) : column);
        }
        int first = units.isPresent() ? below + 1 : headerIndex + 1;
        return new Table(origin, columns, rows(header, origin, first), skipped(header, headerIndex));
    }

    /** The index of the next line that is not blank, or of the end. */
    private int next(int index) {
        int next = index + 1;
        while (next < lines.size() && lines.get(next).isBlank()) {
            next++;
        }
        return next;
    }

    private Optional<Row> units(HeaderLine header, int index) {
        if (index >= lines.size()) {
            return Optional.empty();
        }
        String line = lines.get(index).replaceFirst("^(\\s*)#", "$1 ");
        String after = next(index) < lines.size() ? lines.get(next(index)) : "";
        boolean ruled = after.contains("-") && new Row(0, header.cells(after)).isDecoration() && !after.contains("#");
        List<String> cells = header.cells(line);
        if (header.delimiter() == Row.SPACES && cells.size() != header.names().size()) {
            cells = ruled ? above(after, line) : List.of();
        }
        Row row = new Row(index + 1L, cells);
        List<String> ofFigures =
                header.layout().numeric().stream().map(row::cell).toList();
        boolean named =
                ofFigures.stream().anyMatch(cell -> AngleUnit.named(cell).isPresent() || PixelUnit.isOne(cell));
        boolean ofOthers = ruled
                && !cells.isEmpty()
                && ofFigures.stream().allMatch(String::isEmpty)
                && row.cell(header.layout().name()).isEmpty();
        return (named || ofOthers) && ofFigures.stream().noneMatch(DelimitedTable::hasDigit)
                ? Optional.of(row)
                : Optional.empty();
    }

    /** What stands above each run of dashes in a rule. */
    private static List<String> above(String rule, String line) {
        List<String> cells = new ArrayList<>();
        for (Matcher run = RULE.matcher(rule); run.find(); ) {
            cells.add(line.substring(Math.min(run.start(), line.length()), Math.min(run.end(), line.length()))
                    .strip());
        }
        return cells;
    }

    /** VizieR describes each column in a comment: #Column, the name, the format, a description and the UCD. */
    private Column vizierColumn(String heading, int headerIndex) {
        for (int i = headerIndex - 1; i >= 0; i--) {
            if (lines.get(i).startsWith("#Column\t" + heading + "\t")) {
                String[] fields = lines.get(i).split("\t", -1);
                String ucd = fields.length > 4 ? fields[4].replaceAll("^\\[ucd=|]$", "") : "";
                return Column.described(heading, "", ucd, fields.length > 3 ? fields[3] : "");
            }
        }
        return Column.named(heading);
    }

    private List<Row> rows(HeaderLine header, Table.Origin origin, int first) {
        List<Row> raw = new ArrayList<>();
        String body = String.join("\n", lines.subList(first, lines.size()));
        boolean closed = Row.split(body.concat("\n"), header.delimiter(), first + 1L, raw::add);
        List<Row> rows = new ArrayList<>();
        long line = first;
        for (Row row : raw) {
            line = row.line();
            // A name in quotes may start with #.
            boolean quoted = row.cell(0).startsWith("#") && !isComment((int) line - 1);
            if ((quoted || !row.isDecoration()) && !row.cells().equals(header.names())) {
                try {
                    rows.add(header.fit(row));
                } catch (BadRowException e) {
                    throw origin.refusal(line, String.valueOf(e.getMessage()));
                }
            }
        }
        if (!closed) {
            throw origin.refusal(line + 1, "a quote opens here or below, and never closes; close or remove it");
        }
        return rows;
    }

    private boolean isComment(int index) {
        return index < lines.size() && lines.get(index).stripLeading().startsWith("#");
    }

    /** A note on the titles and comments that could have been meant as rows. */
    private List<String> skipped(HeaderLine header, int headerIndex) {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            if ((i < headerIndex || isComment(i)) && header.couldBeRow(lines.get(i))) {
                found.add(i + 1);
            }
        }
        if (found.isEmpty()) {
            return List.of();
        }
        return List.of(
                name + ": line " + found.get(0) + (found.size() > 1 ? " (and " + (found.size() - 1) + " more)" : "")
                        + " looks like a row, but was skipped: it "
                        + (found.get(0) <= headerIndex
                                ? "is above the header"
                                : "starts with #. If that is part of a name, put the name in double quotes"));
    }
}
