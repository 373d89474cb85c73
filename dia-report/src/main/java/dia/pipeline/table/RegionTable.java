package dia.pipeline.table;

import dia.pipeline.wcs.CelestialFrame;
import dia.pipeline.wcs.SkyPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the centres and labels of DS9's regions as the columns id, x, y, ra and dec. For one thread. */
final class RegionTable {
    private static final Set<String> CENTRED =
            Set.of("circle", "ellipse", "box", "point", "annulus", "text", "panda", "epanda", "bpanda");
    private static final Set<String> SYSTEMS = Set.of(
            "image",
            "physical",
            "fk4",
            "b1950",
            "fk5",
            "j2000",
            "icrs",
            "galactic",
            "ecliptic",
            "linear",
            "amplifier",
            "detector");

    /** A point may have its symbol before it, as in "diamond point". */
    private static final Pattern SHAPE = Pattern.compile(
            "(?i)([+-]?) *+(?:[a-z]++ ++(?=point))?(circle|ellipse|box|point|annulus|text|[eb]?panda|polygon|line|vector"
                    + "|segment|ruler|compass|projection|composite)(?: *+\\( *+| ++)([+-]?[\\d.][^\\s,()]*+)[\\s,]++([^\\s,()#]++)(.*+)");

    private static final Pattern LABEL = Pattern.compile("(?i)\\btext *+= *+(?:\\{([^}]*+)}|\"([^\"]*+)\"|'([^']*+)')");

    /** A semicolon parts regions, unless it is in a label. */
    private static final Pattern STATEMENT = Pattern.compile("(?:\\{[^}]*+}|(?<==)\"[^\"]*+\"|(?<==)'[^']*+'|[^;])++");

    private static final List<Column> COLUMNS = List.of(
            Column.named("id"),
            Column.named("x"),
            Column.named("y"),
            Column.named("ra").withUnit("deg"),
            Column.named("dec").withUnit("deg"));

    private final List<Row> rows = new ArrayList<>();
    private final List<Long> skipped = new ArrayList<>();
    private String system = "physical";

    private RegionTable() {}

    static Optional<Table> read(String name, List<String> lines) {
        if (!isOne(lines)) {
            return Optional.empty();
        }
        Table.Origin origin = new Table.Origin(name, 1, ',');
        RegionTable regions = new RegionTable();
        for (int i = 0; i < lines.size(); i++) {
            try {
                regions.add(lines.get(i).strip(), i + 1L);
            } catch (BadRowException e) {
                throw origin.refusal(i + 1L, String.valueOf(e.getMessage()));
            }
        }
        Table table = new Table(origin, COLUMNS, regions.rows, List.of());
        int count = regions.skipped.size();
        return Optional.of(
                count == 0
                        ? table
                        : table.withNote(name + ": the region on line " + regions.skipped.get(0)
                                + (count > 1 ? " (and " + (count - 1) + " more)" : "")
                                + " was skipped: it is excluded, commented out, or has no centre"));
    }

    /** By DS9's first line, or else by the first line that is no comment. */
    private static boolean isOne(List<String> lines) {
        for (String line : lines) {
            String text = line.strip().toLowerCase(Locale.ROOT);
            if (text.startsWith("# region file format")) {
                return true;
            }
            if (!text.isEmpty() && !text.startsWith("#")) {
                String[] statements = text.split(" *; *", -1);
                boolean onlyRegions = statements.length == 1
                        || statements[1].isEmpty()
                        || SHAPE.matcher(statements[1]).matches();
                return text.matches("global +\\w+ *=.*")
                        || (SYSTEMS.contains(statements[0]) && onlyRegions)
                        || SHAPE.matcher(statements[0]).matches();
            }
        }
        return false;
    }

    private void add(String line, long number) throws BadRowException {
        if (line.startsWith("#")) {
            // DS9 hides in comments the shapes that older programs do not know.
            Matcher shape = SHAPE.matcher(line.substring(1).strip());
            if (shape.matches() && shape.group(2).equalsIgnoreCase("text")) {
                add(shape, number);
            } else if (shape.matches()) {
                skipped.add(number);
            }
            return;
        }
        for (Matcher statements = STATEMENT.matcher(line); statements.find(); ) {
            String statement = statements.group().strip();
            String word = statement.replaceFirst("\\s*#.*", "").toLowerCase(Locale.ROOT);
            Matcher shape = SHAPE.matcher(statement);
            if (shape.matches()) {
                add(shape, number);
            } else if (SYSTEMS.contains(word) || word.matches("wcs[a-z]?")) {
                system = word;
            } else if (!word.isEmpty() && !word.startsWith("global")) {
                throw new BadRowException(
                        "\"" + statement + "\" is not a region or a coordinate system; correct or remove it");
            }
        }
    }

    private void add(Matcher shape, long number) throws BadRowException {
        if (shape.group(1).equals("-") || !CENTRED.contains(shape.group(2).toLowerCase(Locale.ROOT))) {
            skipped.add(number);
            return;
        }
        Matcher label = LABEL.matcher(shape.group(5));
        String id = "";
        if (label.find()) {
            id = label.group(label.group(1) != null ? 1 : label.group(2) != null ? 2 : 3)
                    .strip();
        }
        String first = shape.group(3);
        String second = shape.group(4);
        boolean marked = first.matches(".*\\d[ip]");
        if (marked || system.equals("image") || system.equals("physical")) {
            rows.add(new Row(number, List.of(id, first.replaceFirst("[ip]$", ""), second.replaceFirst("[ip]$", ""))));
            return;
        }
        CelestialFrame frame = frame();
        boolean equatorial = !system.equals("galactic") && !system.equals("ecliptic");
        AngleUnit unit = equatorial && first.contains(":") ? AngleUnit.HOUR : AngleUnit.DMS;
        SkyPosition own = Angles.position(
                first.replaceFirst("r$", ""),
                first.endsWith("r") ? AngleUnit.RADIAN : unit,
                second.replaceFirst("r$", ""),
                second.endsWith("r") ? AngleUnit.RADIAN : AngleUnit.DMS);
        SkyPosition sky = frame.toIcrs(own.ra(), own.dec());
        rows.add(new Row(number, List.of(id, "", "", Double.toString(sky.ra()), Double.toString(sky.dec()))));
    }

    private CelestialFrame frame() throws BadRowException {
        return switch (system) {
            case "fk5", "j2000", "icrs" -> CelestialFrame.icrs();
            case "fk4", "b1950" -> CelestialFrame.fk4(1950);
            case "galactic" -> CelestialFrame.galactic();
            case "ecliptic" -> CelestialFrame.ecliptic(2000);
            default ->
                throw new BadRowException(
                        "the coordinate system " + system + " is not read; save the regions in image or fk5");
        };
    }
}
