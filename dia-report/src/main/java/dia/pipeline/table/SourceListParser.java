package dia.pipeline.table;

import dia.api.DataException;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the header of a source list below any titles, and reads the rows under it. */
final class SourceListParser {
    /** The header must come within so many lines. */
    private static final int MAX_PREAMBLE = 1000;

    private final String name;
    private final List<String> lines;

    SourceListParser(String name, String text) {
        this.name = name;
        this.lines = text.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace("\ufeff", "")
                .replace("\032", "")
                .lines()
                .toList();
    }

    static DataException refusal(String name, long line, String message) {
        return new DataException(name + ", line " + line + ": " + message);
    }

    /** A title may also speak of "RA and Dec", so the header is the last such line before the first source. */
    List<ListedSource> parse() {
        Optional<Columns> header = Optional.empty();
        int headerIndex = 0;
        for (int i = 0; i < Math.min(lines.size(), MAX_PREAMBLE); i++) {
            Optional<Columns> columns = Columns.of(lines.get(i));
            boolean remark =
                    lines.get(i).startsWith("#") && !lines.get(headerIndex).startsWith("#");
            if (columns.isPresent() && !(remark && header.isPresent())) {
                header = columns;
                headerIndex = i;
            } else if (header.isPresent() && holdsCoordinates(lines.get(i), header.get())) {
                break;
            }
        }
        if (header.isEmpty()) {
            throw new DataException(name + ": no line names the columns; put id,x,y or id,ra,dec above the sources");
        }
        return sources(header.get(), headerIndex + 1);
    }

    private static boolean holdsCoordinates(String line, Columns columns) {
        List<Row> rows = new ArrayList<>();
        Row.split(line, columns.delimiter(), 1, rows::add);
        return rows.stream()
                        .flatMap(row -> row.cells().stream())
                        .filter(cell -> cell.chars().anyMatch(Character::isDigit))
                        .count()
                >= 2;
    }

    private List<ListedSource> sources(Columns columns, int headerLine) {
        List<Row> rows = rows(columns, headerLine);
        List<String> pixelCells = new ArrayList<>();
        for (Row row : rows) {
            pixelCells.add(row.cell(columns.x()));
            pixelCells.add(row.cell(columns.y()));
        }
        Numbers numbers = new Numbers(pixelCells, columns.delimiter());
        List<ListedSource> sources = new ArrayList<>();
        Map<String, Long> firstLines = new HashMap<>();
        for (Row row : rows) {
            try {
                ListedSource source = source(row, columns, numbers, sources.size() + 1);
                Long earlier = firstLines.putIfAbsent(source.id(), row.line());
                if (earlier != null) {
                    throw new BadRowException("\"" + source.id() + "\" is also on line " + earlier + "; rename one");
                }
                sources.add(source);
            } catch (BadRowException e) {
                throw refusal(name, row.line(), String.valueOf(e.getMessage()));
            }
        }
        if (sources.isEmpty()) {
            throw refusal(
                    name, headerLine, "no source follows this header; add one. Lines that start with # are skipped");
        }
        return sources;
    }

    private List<Row> rows(Columns columns, int headerLine) {
        List<Row> raw = new ArrayList<>();
        String body = String.join("\n", lines.subList(headerLine, lines.size()));
        boolean closed = Row.split(body.concat("\n"), columns.delimiter(), headerLine + 1L, raw::add);
        List<Row> rows = new ArrayList<>();
        long line = headerLine;
        try {
            columns.requireClearNames();
            for (Row row : raw) {
                line = row.line();
                if (!row.isDecoration() && !columns.isRepeatedBy(row)) {
                    rows.add(columns.fit(row));
                }
            }
        } catch (BadRowException e) {
            throw refusal(name, line, String.valueOf(e.getMessage()));
        }
        if (!closed) {
            throw refusal(name, line + 1, "a quote opens here or below, and never closes; close or remove it");
        }
        return rows;
    }

    private static ListedSource source(Row row, Columns columns, Numbers numbers, int count) throws BadRowException {
        String x = row.cell(columns.x());
        String y = row.cell(columns.y());
        String ra = row.cell(columns.ra());
        String dec = row.cell(columns.dec());
        Optional<PixelPosition> pixel = x.isEmpty() && y.isEmpty()
                ? Optional.empty()
                : Optional.of(new PixelPosition(numbers.pixel("x", x) - 1, numbers.pixel("y", y) - 1));
        Optional<SkyPosition> sky = ra.isEmpty() && dec.isEmpty()
                ? Optional.empty()
                : Optional.of(Angles.position(ra, dec, columns.raIsInHours()));
        if (pixel.isEmpty() && sky.isEmpty()) {
            throw new BadRowException("\"" + String.join(" ", row.cells())
                    + "\" has no position; give one, separated as in the header, or start the line with #");
        }
        String id = row.cell(columns.id());
        if (id.startsWith("'") && CsvWriter.looksLikeFormula(id.substring(1))) {
            id = id.substring(1);
        }
        return new ListedSource(id.isEmpty() ? "source" + count : id, row.line(), pixel, sky);
    }
}
