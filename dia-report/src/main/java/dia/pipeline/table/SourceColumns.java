package dia.pipeline.table;

import dia.api.DataException;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the names and positions in a {@link Table}, by what catalogues and photometry programs call them. Immutable. */
public final class SourceColumns {
    /** Recognises a table that has positions. */
    public static final Headings HEADINGS = new Headings() {
        @Override
        public Optional<Layout> recognise(List<Column> columns) {
            return layout(columns);
        }

        @Override
        public String examples() {
            return "id,x,y or id,ra,dec";
        }
    };

    private static final List<String> NAMES = List.of(
            "id",
            "name",
            "sourceid",
            "mainid",
            "source",
            "object",
            "target",
            "star",
            "label",
            "designation",
            "objname",
            "objid",
            "objectid",
            "objectname",
            "sourcename",
            "starid",
            "starname",
            "targetid",
            "targetname",
            "identifier");

    /** These only count the rows. */
    private static final List<String> COUNTERS = List.of("number", "no", "recno", "cntr");

    private final Table table;
    private final List<Integer> names;
    private final Optional<PixelColumns> pixels;
    private final Optional<SkyColumns.Reader> sky;
    private final Numbers numbers;

    private SourceColumns(Table table) throws BadRowException {
        this.table = table;
        List<Column> columns = table.columns();
        Optional<SkyColumns> onSky = SkyColumns.find(columns);
        this.pixels = pixels(columns, onSky);
        if (onSky.isEmpty() && pixels.isEmpty()) {
            throw new BadRowException("none of its columns ("
                    + String.join(
                            ", ", columns.stream().limit(12).map(Column::name).toList())
                    + (columns.size() > 12 ? ", ..." : "")
                    + ") give positions; name them x and y, in pixels, or ra and dec");
        }
        this.sky = onSky.isPresent() ? Optional.of(onSky.get().reader(columns)) : Optional.empty();
        List<Integer> known = names(columns);
        this.names = known.isEmpty() && firstColumnHoldsNames() ? List.of(0) : known;
        requireClearNames();
        List<String> pixelCells = new ArrayList<>();
        for (int row = 0; row < table.size() && pixels.isPresent(); row++) {
            pixelCells.add(table.text(row, pixels.get().x()));
            pixelCells.add(table.text(row, pixels.get().y()));
        }
        this.numbers = new Numbers(pixelCells, table.origin().delimiter());
    }

    /** @throws DataException if the table has no positions, or has them in a unit or a frame that is not read */
    public static SourceColumns of(Table table) {
        try {
            return new SourceColumns(table);
        } catch (BadRowException e) {
            throw table.origin().refusal(table.origin().header(), String.valueOf(e.getMessage()));
        }
    }

    private static Optional<Headings.Layout> layout(List<Column> columns) {
        Optional<SkyColumns> sky = SkyColumns.find(columns);
        List<Integer> numeric = new ArrayList<>();
        sky.ifPresent(found -> numeric.addAll(
                List.of(found.longitude().whole(), found.latitude().whole())));
        List<Integer> sexagesimal =
                sky.filter(found -> !found.longitude().isSplit()).isPresent() ? List.copyOf(numeric) : List.of();
        pixels(columns, sky).ifPresent(found -> numeric.addAll(List.of(found.x(), found.y())));
        return numeric.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Headings.Layout(names(columns).stream().findFirst().orElse(-1), numeric, sexagesimal));
    }

    /** Beside ra and dec, IRSA's x, y and z are a unit vector. */
    private static Optional<PixelColumns> pixels(List<Column> columns, Optional<SkyColumns> sky) {
        return PixelColumns.find(columns)
                .filter(found -> sky.isEmpty()
                        || found.y() + 1 == columns.size()
                        || !columns.get(found.y() + 1).name().equals("z"));
    }

    /** The best first. */
    private static List<Integer> names(List<Column> columns) {
        List<String> keys = columns.stream().map(Column::key).toList();
        IntStream tagged =
                IntStream.range(0, keys.size()).filter(i -> columns.get(i).ucd().equals("meta.id;meta.main"));
        return IntStream.concat(
                        IntStream.concat(NAMES.stream().mapToInt(keys::indexOf), tagged),
                        COUNTERS.stream().mapToInt(keys::indexOf))
                .filter(place -> place >= 0)
                .distinct()
                .boxed()
                .toList();
    }

    private List<Integer> positionColumns() {
        List<Integer> places = new ArrayList<>();
        pixels.ifPresent(found -> places.addAll(List.of(found.x(), found.y())));
        sky.ifPresent(reader -> {
            places.addAll(reader.columns().longitude().places());
            places.addAll(reader.columns().latitude().places());
        });
        return places;
    }

    /** A catalogue's own name, such as HIP or 2MASS, mostly heads its first column. */
    private boolean firstColumnHoldsNames() {
        Column first = table.columns().get(0);
        if (positionColumns().contains(0) || !first.unit().isEmpty()) {
            return false;
        }
        Set<String> seen = new HashSet<>();
        for (int row = 0; row < table.size(); row++) {
            String cell = table.text(row, 0);
            boolean measure = table.number(row, 0).isPresent() && (first.name().isEmpty() || !cell.matches("\\d++"));
            if (cell.isEmpty() || measure || !seen.add(cell)) {
                return false;
            }
        }
        return true;
    }

    /** Coordinates may come twice, as "RA (deg)" and "RA (hms)", and the parts of split ones may share their names. */
    private void requireClearNames() throws BadRowException {
        List<Column> columns = table.columns();
        List<Integer> byKey = new ArrayList<>(names.subList(0, Math.min(1, names.size())));
        pixels.ifPresent(found -> byKey.addAll(List.of(found.x(), found.y())));
        List<Integer> byName = sky.filter(reader -> !reader.columns().galactic())
                .map(reader -> List.of(
                        reader.columns().longitude().whole(),
                        reader.columns().latitude().whole()))
                .orElse(List.of());
        for (int place = 0; place < columns.size(); place++) {
            Column column = columns.get(place);
            for (Column other : byKey.contains(place) || byName.contains(place)
                    ? columns.subList(place + 1, columns.size())
                    : List.<Column>of()) {
                boolean same = byKey.contains(place)
                        ? other.key().equals(column.key()) && !other.name().startsWith("_")
                        : other.name().equalsIgnoreCase(column.name());
                if (same && !column.name().isEmpty()) {
                    throw new BadRowException("two columns are named \"" + column.name() + "\"; rename one");
                }
            }
        }
    }

    /** A row's name; empty if it has none. Rows count from 0. */
    public Optional<String> name(int row) {
        return names.stream()
                .map(column -> table.text(row, column))
                .filter(name -> !name.isEmpty())
                .findFirst()
                .map(name -> name.startsWith("'") && CsvWriter.looksLikeFormula(name.substring(1))
                        ? name.substring(1)
                        : name);
    }

    /**
     * A row's place on the image, counted from 0; empty if it gives none.
     *
     * @throws DataException naming the row, if its cells are malformed or could mean two things
     */
    public Optional<PixelPosition> pixel(int row) {
        String x = table.text(row, pixels.map(PixelColumns::x).orElse(-1));
        String y = table.text(row, pixels.map(PixelColumns::y).orElse(-1));
        if (x.isEmpty() && y.isEmpty()) {
            return Optional.empty();
        }
        int origin = pixels.orElseThrow().origin();
        try {
            return Optional.of(new PixelPosition(numbers.pixel("x", x) - origin, numbers.pixel("y", y) - origin));
        } catch (BadRowException e) {
            throw table.refusal(row, String.valueOf(e.getMessage()));
        }
    }

    /**
     * A row's place on the sky, in the ICRS at the table's own epoch; empty if it gives none.
     *
     * @throws DataException naming the row, if its cells are malformed or could mean two things
     */
    public Optional<SkyPosition> sky(int row) {
        try {
            return sky.isPresent() ? sky.get().position(table, row) : Optional.empty();
        } catch (BadRowException e) {
            throw table.refusal(row, String.valueOf(e.getMessage()));
        }
    }

    /** Whether a row's right ascension is taken to be in degrees only because nothing says otherwise. */
    boolean presumesDegrees(int row) {
        return sky.filter(reader -> reader.longitudeUnit() == AngleUnit.UNSTATED
                        && !reader.columns().longitude().isSplit()
                        && table.number(row, reader.columns().longitude().whole())
                                .isPresent())
                .isPresent();
    }

    /** What the user should be told about the columns that were chosen. */
    public List<String> notes() {
        List<Column> columns = table.columns();
        String file = table.origin().file();
        List<String> notes = new ArrayList<>();
        pixels.filter(found -> found.origin() == 0)
                .ifPresent(
                        found -> notes.add(
                                file + ": " + columns.get(found.x()).name() + " and "
                                        + columns.get(found.y()).name()
                                        + " are taken to count from 0, as in photutils; name them x and y if they count from 1"));
        List<String> unused = IntStream.range(0, columns.size())
                .filter(place -> names.isEmpty()
                        ? !positionColumns().contains(place) && holdsWords(place)
                        : names.indexOf(place) > 0
                                && NAMES.contains(columns.get(place).key())
                                && holdsWords(place))
                .mapToObj(place -> columns.get(place).name())
                .toList();
        if (!unused.isEmpty()) {
            notes.add(file + ": the sources are "
                    + (names.isEmpty()
                            ? "numbered"
                            : "named by the column " + columns.get(names.get(0)).name()) + ", and not named by "
                    + String.join(" or ", unused) + "; the column that is named id gives the names");
        }
        return notes;
    }

    private boolean holdsWords(int column) {
        return IntStream.range(0, table.size())
                .anyMatch(row -> table.text(row, column).chars().anyMatch(Character::isLetter)
                        && table.number(row, column).isEmpty());
    }
}
