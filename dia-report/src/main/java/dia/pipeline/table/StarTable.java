package dia.pipeline.table;

import dia.api.DataException;
import dia.core.equations.Layout;
import dia.pipeline.wcs.SkyPosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The stars of a catalogue file: positions, proper motions, and magnitudes by band. Immutable. */
public final class StarTable {
    private static final Pattern NULL =
            Pattern.compile("(?i)|-+|\\.|null|nan|n/?a|none|masked|indef|#n/a|\\\\n|[+-]?inf(inity)?");

    /** Gaia's third release. Its second is half a year older, which hardly any star's motion shows. */
    private static final double GAIA_EPOCH = 2016;

    private static final Headings HEADINGS = new Headings() {
        @Override
        public Optional<Layout> recognise(List<Column> columns) {
            return SkyColumns.find(columns).flatMap(any -> SourceColumns.HEADINGS.recognise(columns));
        }

        @Override
        public String examples() {
            return "ra,dec,Vmag or the like";
        }
    };

    /**
     * One band's figures for each star, NaN where there are none.
     *
     * @param name as astronomers write it; empty if the file says only "mag"
     * @param column as the file writes it
     */
    public record Magnitudes(String name, String column, double[] values, double[] errors) {}

    /**
     * A star's place.
     *
     * @param east its proper motion, in milliarcseconds on the sky a year
     * @param epoch the year in which it had this position
     */
    public record Entry(SkyPosition position, double east, double north, double epoch) {}

    private final Table table;
    private final List<Integer> rows = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final List<Magnitudes> bands = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    private StarTable(Table table) {
        this.table = table;
        notes.addAll(table.notes());
        SkyColumns sky = SkyColumns.find(table.columns())
                .orElseThrow(() -> refusal("gives positions on the sky; name them ra and dec"));
        List<BandColumn> columns = BandColumn.all(table.columns());
        if (columns.isEmpty()) {
            throw refusal("gives magnitudes; name them for their bands, such as Vmag or rmag");
        }
        readPositions(sky);
        warnOfLostCase(columns);
        columns.forEach(column -> bands.add(magnitudes(column)));
        addFromColour("B", "bv", "V");
        bands.removeIf(band -> Arrays.stream(band.values()).noneMatch(Double::isFinite));
        if (bands.isEmpty()) {
            throw new DataException(
                    table.origin().file() + ": holds no star with a position and a magnitude; ask for a wider field");
        }
    }

    /** @throws DataException naming the line, if the file cannot be read or could mean two things */
    public static StarTable read(Path file) {
        return new StarTable(TableFile.read(file, HEADINGS));
    }

    /** Reads a catalogue that is already text. Messages call it by the given name. */
    public static StarTable parse(String name, String text) {
        return new StarTable(TableFile.parse(name, text, HEADINGS));
    }

    private DataException refusal(String lack) {
        List<String> names = table.columns().stream().map(Column::name).toList();
        return table.origin()
                .refusal(
                        table.origin().header(),
                        "none of its columns (" + String.join(", ", names.subList(0, Math.min(12, names.size())))
                                + (names.size() > 12 ? ", ..." : "") + ") " + lack);
    }

    /** Beside B or V alone, RMAG or rmag in a header of one case may be either system's. */
    private void warnOfLostCase(List<BandColumn> columns) {
        List<String> names = columns.stream()
                .map(column -> table.columns().get(column.magnitude()).name())
                .toList();
        boolean sloan = columns.stream().anyMatch(column -> column.band().matches("[gz]"));
        boolean lowered = names.contains("vmag") || names.contains("bmag");
        for (int k = 0; k < names.size() && !sloan; k++) {
            if (names.get(k).matches("[URI]_?MAG") || (lowered && names.get(k).matches("[uri]mag"))) {
                String band = columns.get(k).band();
                notes.add(table.origin().file() + ": " + names.get(k) + " is taken to be "
                        + (lowered ? "Sloan " : "Johnson-Cousins ") + band + "; if it is not, name it "
                        + (lowered ? band.toUpperCase(Locale.ROOT) : band.toLowerCase(Locale.ROOT)) + "mag");
            }
        }
    }

    private int column(String keys) {
        return IntStream.range(0, table.columns().size())
                .filter(place -> table.columns().get(place).key().matches(keys))
                .findFirst()
                .orElse(-1);
    }

    private void readPositions(SkyColumns sky) {
        int east = column("pmra(cosdec)?");
        int north = column("pmde[c]?");
        int ra = sky.longitude().whole();
        // VizieR's J2000 columns are for that epoch too, when they stand beside the catalogue's own.
        boolean of2000 = table.columns().get(ra).name().contains("2000");
        boolean beside = AngleColumn.all(table.columns(), AngleColumn.Kind.RA).size() > 1;
        int epoch = of2000 && beside ? -1 : column(of2000 ? "refepoch" : "refepoch|epoch");
        SkyColumns.Reader reader;
        try {
            reader = sky.reader(table.columns());
        } catch (BadRowException e) {
            throw table.origin().refusal(table.origin().header(), String.valueOf(e.getMessage()));
        }
        double eastUnit = milliarcseconds(east);
        double northUnit = milliarcseconds(north);
        for (int row = 0; row < table.size(); row++) {
            if (!NULL.matcher(table.text(row, ra)).matches()
                    && table.number(row, ra).orElse(0) > -999) {
                double year = table.number(row, epoch).orElse(0);
                entries.add(new Entry(
                        position(reader, row),
                        eastUnit * motion(row, east),
                        northUnit * motion(row, north),
                        year > 1800 && year < 2200 ? year : of2000 ? 2000 : GAIA_EPOCH));
                rows.add(row);
            }
        }
        if (rows.size() < table.size()) {
            notes.add(table.origin().file() + ": " + (table.size() - rows.size())
                    + " of its rows have no position, and are left out");
        }
    }

    private SkyPosition position(SkyColumns.Reader reader, int row) {
        try {
            return reader.position(table, row).orElseThrow();
        } catch (BadRowException e) {
            throw table.refusal(row, String.valueOf(e.getMessage()));
        }
    }

    private double milliarcseconds(int column) {
        String unit = column < 0 ? "" : table.columns().get(column).unit();
        return AngleUnit.named(unit.replaceFirst("[ ./*].*", ""))
                .map(known -> 3.6e6 * known.toDegrees(1))
                .orElse(1.0);
    }

    /** Nines stand for none. */
    private double motion(int row, int column) {
        return table.text(row, column).matches("-?9{3,}([.,][09]*)?")
                ? 0
                : table.number(row, column).orElse(0);
    }

    private double[] numbers(int column, DoubleUnaryOperator meaning) {
        double unit = column >= 0 && table.columns().get(column).unit().equals("mmag") ? 1e-3 : 1;
        double[] values = new double[rows.size()];
        for (int k = 0; k < values.length; k++) {
            int row = rows.get(k);
            OptionalDouble number = table.number(row, column);
            // A limit, such as >21.5, is no measurement.
            if (number.isEmpty()
                    && !NULL.matcher(table.text(row, column)).matches()
                    && !table.text(row, column).matches("[<>].*")) {
                throw table.refusal(
                        row,
                        table.columns().get(column).name() + " is \"" + table.text(row, column)
                                + "\"; give a number, or leave the cell empty");
            }
            values[k] = meaning.applyAsDouble(unit * number.orElse(Double.NaN));
        }
        return values;
    }

    /** Catalogues write −999, 99.99 or 0 where they have no magnitude. */
    private Magnitudes magnitudes(BandColumn column) {
        return new Magnitudes(
                column.band(),
                table.columns().get(column.magnitude()).name(),
                numbers(column.magnitude(), value -> value > -2 && value < 40 && value != 0 ? value : Double.NaN),
                column.error() >= 0
                        ? numbers(column.error(), error -> error >= 0 && error < 9 ? error : Double.NaN)
                        : numbers(
                                column.signalToNoise(), ratio -> ratio > 0 ? 2.5 / Math.log(10) / ratio : Double.NaN));
    }

    /** Sequences of comparison stars give V and B−V. */
    private void addFromColour(String name, String colour, String other) {
        int place = column(colour);
        Optional<Magnitudes> base =
                bands.stream().filter(band -> band.name().equals(other)).findFirst();
        if (place >= 0
                && base.isPresent()
                && bands.stream().noneMatch(band -> band.name().equals(name))) {
            double[] values = numbers(place, value -> Math.abs(value) < 9 ? value : Double.NaN);
            Arrays.setAll(values, k -> values[k] + base.get().values()[k]);
            bands.add(new Magnitudes(
                    name, table.columns().get(place).name(), values, base.get().errors()));
        }
    }

    public List<Entry> entries() {
        return List.copyOf(entries);
    }

    /** Those in which any star has a magnitude. */
    public List<Magnitudes> bands() {
        return List.copyOf(bands);
    }

    /** What the user should be told about how the file was read. */
    public List<String> notes() {
        return List.copyOf(notes);
    }
}
