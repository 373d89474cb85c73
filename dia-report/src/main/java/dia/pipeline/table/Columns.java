package dia.pipeline.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The header of a source list: its delimiter, and the place of each column that is read (−1 if absent).
 *
 * @param names as written
 */
record Columns(char delimiter, List<String> names, int id, int x, int y, int ra, int dec) {
    private static final String DELIMITERS = "\t;,| ";
    private static final Pattern REMARKS = Pattern.compile("\\([^)]*+\\)|\\[[^]]*+]|[^\\p{L}\\p{N}]");
    private static final Pattern UNIT = Pattern.compile("(?<=\\S) ++(?=[(\\[])");
    private static final Pattern HOURS = Pattern.compile("(?i)(?<!\\p{L})(h|hr|hrs|hours?)(?!\\p{L})");
    private static final List<String> IDS =
            List.of("id", "name", "sourceid", "mainid", "source", "object", "target", "star", "label", "number");
    private static final List<String> XS = List.of("x", "ximage", "xpix", "xpixel", "xpos");
    private static final List<String> YS = List.of("y", "yimage", "ypix", "ypixel", "ypos");
    private static final List<String> RAS = List.of(
            "ra", "raj2000", "ra2000", "raicrs", "radeg", "rahms", "rah", "rahours", "rightascension", "alphaj2000");
    private static final List<String> DECS = List.of(
            "dec",
            "decj2000",
            "dej2000",
            "dec2000",
            "deicrs",
            "decicrs",
            "decdeg",
            "dedeg",
            "decdms",
            "de",
            "decl",
            "declination",
            "deltaj2000");

    /** The columns, if this line names a pair of coordinates. */
    static Optional<Columns> of(String line) {
        String text = line.stripLeading().startsWith("#") ? line.substring(line.indexOf('#') + 1) : line;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char delimiter = DELIMITERS.charAt(i);
            List<String> names = new ArrayList<>();
            String joined = delimiter == Row.SPACES ? UNIT.matcher(text).replaceAll("") : text;
            Row.split(joined, delimiter, 1, row -> names.addAll(row.cells()));
            List<String> keys = names.stream().map(Columns::key).toList();
            boolean pixels = find(keys, XS) >= 0 && find(keys, YS) >= 0;
            boolean sky = find(keys, RAS) >= 0 && find(keys, DECS) >= 0;
            if (pixels || sky) {
                return Optional.of(new Columns(
                        delimiter,
                        names,
                        find(keys, IDS),
                        pixels ? find(keys, XS) : -1,
                        pixels ? find(keys, YS) : -1,
                        sky ? find(keys, RAS) : -1,
                        sky ? find(keys, DECS) : -1));
            }
        }
        return Optional.empty();
    }

    private static String key(String name) {
        return REMARKS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static int find(List<String> keys, List<String> spellings) {
        return spellings.stream()
                .mapToInt(keys::indexOf)
                .filter(at -> at >= 0)
                .findFirst()
                .orElse(-1);
    }

    void requireClearNames() throws BadRowException {
        for (int column : new int[] {id, x, y, ra, dec}) {
            for (int other = column + 1; column >= 0 && other < names.size(); other++) {
                if (key(names.get(other)).equals(key(names.get(column)))) {
                    throw new BadRowException("two columns are named \"" + names.get(column) + "\"; rename one");
                }
            }
        }
        if (ra >= 0 && names.get(ra).contains("1950")) {
            throw new BadRowException("\"" + names.get(ra) + "\" is not read; convert the positions to J2000");
        }
    }

    boolean raIsInHours() {
        return HOURS.matcher(names.get(ra)).find();
    }

    /** Whether a row is this header again, as in lists that were joined. */
    boolean isRepeatedBy(Row row) {
        return row.cells().equals(names);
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
        int perAngle = ra >= 0 && extra >= 4 ? 3 : 1;
        int nameWords = 1 + extra - 2 * (perAngle - 1);
        if (nameWords < 1 || (nameWords > 1 && id < 0)) {
            throw miscount(row, "separate the columns with commas or tabs");
        }
        List<String> cells = new ArrayList<>();
        for (int column = 0, next = 0; column < names.size(); column++) {
            int words = column == id ? nameWords : column == ra || column == dec ? perAngle : 1;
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
