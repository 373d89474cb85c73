package dia.pipeline.table;

import dia.pipeline.table.AngleColumn.Kind;
import dia.pipeline.wcs.CelestialFrame;
import dia.pipeline.wcs.SkyPosition;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two columns, or groups of columns, that give a table's positions on the sky. */
record SkyColumns(AngleColumn longitude, AngleColumn latitude, boolean galactic) {
    private static final Pattern YEAR =
            Pattern.compile("(?<!\\d|ep=|epoch=|ep |epoch )([jb]?)((?:1[89]|20)\\d\\d(?:\\.\\d++)?)");
    private static final Pattern OF_DATE = Pattern.compile("now|date|app");

    /** Before this year, an equinox is FK4's. */
    private static final double FIRST_FK5_YEAR = 1984;

    /** Reads the positions of rows. */
    record Reader(SkyColumns columns, AngleUnit longitudeUnit, AngleUnit latitudeUnit, CelestialFrame frame) {
        /** Empty if the row leaves both coordinates out. */
        Optional<SkyPosition> position(Table table, int row) throws BadRowException {
            String first = columns.longitude.text(table, row);
            String second = columns.latitude.text(table, row);
            if (first.isEmpty() && second.isEmpty()) {
                return Optional.empty();
            }
            if (columns.latitude.isSplit() && columns.latitude.sign() < 0 && second.matches("0:.*[1-9].*")) {
                throw new BadRowException("dec is " + second + ", but a column of numbers loses the sign of -0;"
                        + " write +0 or -0, or add a column of signs named DE-");
            }
            SkyPosition own = Angles.position(first, longitudeUnit, second, latitudeUnit);
            return Optional.of(frame.toIcrs(own.ra(), own.dec()));
        }
    }

    /** Equatorial columns before galactic ones, modern before old, and whole before split. */
    static Optional<SkyColumns> find(List<Column> columns) {
        return pair(columns, Kind.RA, Kind.DEC).or(() -> pair(columns, Kind.LONGITUDE, Kind.LATITUDE));
    }

    private static Optional<SkyColumns> pair(List<Column> columns, Kind first, Kind second) {
        Optional<AngleColumn> longitude =
                AngleColumn.all(columns, first).stream().min(Comparator.comparingInt(found -> rank(columns, found)));
        return longitude.flatMap(chosen -> AngleColumn.all(columns, second).stream()
                .min(Comparator.<AngleColumn, Boolean>comparing(
                                found -> !found.qualifier().equals(chosen.qualifier()))
                        .thenComparingInt(found -> Math.abs(found.whole() - chosen.whole() - 1)))
                .map(latitude -> new SkyColumns(chosen, latitude, first == Kind.LONGITUDE)));
    }

    private static int rank(List<Column> columns, AngleColumn angle) {
        String system = system(columns.get(angle.whole()));
        int age = system.matches("icrs|(fk5)? ?(j?2000(\\.0*)?)?") ? 0 : 4;
        return age + (angle.isSplit() ? 2 : 0) + (angle.qualifier().matches("|icrs|j?2000|winj2000") ? 0 : 1);
    }

    /** The frame in lower case, by the name if that tells it, and else as the file declares it. */
    private static String system(Column column) {
        String name = column.name().toLowerCase(Locale.ROOT);
        String declared = column.frame().toLowerCase(Locale.ROOT).replace("eq_", "");
        Matcher year = YEAR.matcher(name);
        if (name.contains("icrs")) {
            return "icrs";
        }
        if (year.find() && !(declared.startsWith("icrs") && year.group(2).startsWith("2"))) {
            return declared.startsWith("fk") && declared.contains(year.group(2)) ? declared : year.group();
        }
        return declared.startsWith("icrs")
                ? "icrs"
                : declared.isEmpty()
                                && !name.contains(".")
                                && OF_DATE.matcher(name).find()
                        ? "of date"
                        : declared;
    }

    Reader reader(List<Column> columns) throws BadRowException {
        AngleUnit first = longitude.unit(columns);
        AngleUnit second = latitude.unit(columns);
        if (galactic) {
            return new Reader(this, isDegrees(first) ? AngleUnit.DMS : first, second, CelestialFrame.galactic());
        }
        Column ra = columns.get(longitude.whole());
        Column dec = columns.get(latitude.whole());
        String system = system(ra).isEmpty() ? system(dec) : system(ra);
        if (!system(dec).isEmpty()
                && rank(columns, longitude) / 4 != rank(columns, latitude) / 4
                && !system(ra).isEmpty()) {
            throw new BadRowException(
                    ra.name() + " and " + dec.name() + " are in different frames; keep one pair of columns");
        }
        if ((first == AngleUnit.RADIAN) != (second == AngleUnit.RADIAN)
                && (first == AngleUnit.UNSTATED || second == AngleUnit.UNSTATED)) {
            throw new BadRowException("only one of " + ra.name() + " and " + dec.name()
                    + " says that it is in radians; give both their units");
        }
        return new Reader(
                this,
                longitude.isSplit() && first == AngleUnit.DEGREE ? AngleUnit.DMS : first,
                second,
                frame(system, ra));
    }

    private static boolean isDegrees(AngleUnit unit) {
        return unit == AngleUnit.UNSTATED || unit == AngleUnit.DEGREE;
    }

    /** A recent year with no system may be an equinox, or the date of positions in the ICRS, so it is refused. */
    private static CelestialFrame frame(String system, Column column) throws BadRowException {
        Matcher found = YEAR.matcher(system);
        boolean dated = found.find();
        String letter = dated ? found.group(1) : "";
        String name = (dated ? system.substring(0, found.start()) : system).strip();
        double year = dated ? Double.parseDouble(found.group(2)) : name.equals("fk4") ? 1950 : 2000;
        if (name.equals("fk4")
                || (name.isEmpty() && (letter.equals("b") || (letter.isEmpty() && year < FIRST_FK5_YEAR)))) {
            return CelestialFrame.fk4(year);
        }
        if (name.equals("icrs") || name.equals("fk5") || (name.isEmpty() && year <= 2000)) {
            return CelestialFrame.fk5(year);
        }
        throw new BadRowException(
                "\"" + column.name() + "\" is in the frame \"" + system
                        + "\", which is not read or could mean two things; give the positions in the ICRS or J2000, and name them so");
    }
}
