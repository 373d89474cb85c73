package dia.pipeline.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a table holds one coordinate on the sky: in one column, or split over several. A place is −1 if absent.
 *
 * @param qualifier what its name adds to "ra" or "dec", other than the unit: "j2000", "mean"
 * @param suffix the unit at the end of its name: "deg"
 */
record AngleColumn(int whole, int minutes, int seconds, int sign, String qualifier, String suffix) {
    /** The coordinates that are looked for. */
    enum Kind {
        RA("ra", "ra|rightascension|alpha", "ra", "pos.eq.ra"),
        DEC("dec", "declination|decl|dec|de|delta", "dec?", "pos.eq.dec"),
        LONGITUDE("l", "glon|gallon|gall", "", "pos.galactic.lon"),
        LATITUDE("b", "glat|gallat|galb", "", "pos.galactic.lat");

        private final String symbol;
        private final Pattern name;
        private final String stem;
        private final String ucd;

        /**
         * @param symbol astropy's name for it
         * @param names how its other names begin
         * @param stem how the names of its minutes and seconds may begin
         */
        Kind(String symbol, String names, String stem, String ucd) {
            this.symbol = symbol;
            this.name = Pattern.compile("(coord|obj|target|sky|s)?(?:" + names + ")"
                    + "((?:win|psf|model|peak)?(?:icrs|mean|stack|sky|obj|m(?=deg)|[jb]?(?:1[89]|20)\\d{2,3}|jnow|now|date)?)"
                    + "(deg|degrees|dms|hms|h|hr|hrs|hours?|rad|radians|str|" + (stem.equals("ra") ? "" : "d|")
                    + "sex)?");
            this.stem = stem;
            this.ucd = ucd;
        }
    }

    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^)\\]]*+)");

    /** In the order of the columns. Those that only their UCD tells come last. */
    static List<AngleColumn> all(List<Column> columns, Kind kind) {
        List<AngleColumn> named = new ArrayList<>();
        List<AngleColumn> tagged = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            // Astropy writes a SkyCoord as "centre.ra" and "centre.dec", or "centre.l" and "centre.b".
            String part = column.name().substring(column.name().lastIndexOf('.') + 1);
            String owner = column.name().substring(0, column.name().length() - part.length());
            Matcher name = kind.name.matcher(column.key());
            if (name.matches() && !isSign(column)) {
                String qualifier = (name.group(1) == null ? "" : name.group(1)) + name.group(2);
                named.add(at(columns, i, kind, qualifier, name.group(3) == null ? "" : name.group(3)));
            } else if (part.equals(kind.symbol)) {
                named.add(at(columns, i, kind, owner, ""));
            } else if (column.ucd().equals(kind.ucd) || column.ucd().equals(kind.ucd + ";meta.main")) {
                tagged.add(at(columns, i, kind, "ucd", ""));
            }
        }
        named.addAll(tagged);
        return named;
    }

    private static boolean isSign(Column column) {
        return column.name().matches("(?i)DEC?-") || column.key().matches("(dec?)?sign");
    }

    private static AngleColumn at(List<Column> columns, int whole, Kind kind, String qualifier, String suffix) {
        int minutes = part(columns, whole + 1, kind, "(m|mm|min|mins|minutes?|arcmin)");
        int seconds = minutes < 0 ? -1 : part(columns, minutes + 1, kind, "(s|ss|sec|secs|seconds?|arcsec)");
        if (minutes >= 0 && seconds < 0 && columns.get(minutes).key().equals("m")) {
            // Alone, it is more likely a magnitude.
            minutes = -1;
        }
        int sign = kind != Kind.DEC || minutes < 0
                ? -1
                : IntStream.range(0, columns.size())
                        .filter(i -> isSign(columns.get(i)))
                        .findFirst()
                        .orElse(-1);
        return new AngleColumn(whole, minutes, seconds, sign, qualifier, suffix);
    }

    private static int part(List<Column> columns, int place, Kind kind, String names) {
        if (place >= columns.size()) {
            return -1;
        }
        Column column = columns.get(place);
        String words = column.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        // "ra_min" is followed by "ra_max" where they are the bounds of a box.
        boolean bound =
                place + 1 < columns.size() && columns.get(place + 1).key().endsWith("max");
        return !bound && words.matches("(" + kind.stem + ")?" + names) ? place : -1;
    }

    boolean isSplit() {
        return minutes >= 0;
    }

    List<Integer> places() {
        return IntStream.of(whole, minutes, seconds, sign)
                .filter(place -> place >= 0)
                .boxed()
                .toList();
    }

    /** The unit that the file gives it, or else its name. */
    AngleUnit unit(List<Column> columns) throws BadRowException {
        Column column = columns.get(whole);
        if (!column.unit().matches("-*|null|sexagesimal")) {
            return AngleUnit.named(column.unit())
                    .orElseThrow(() -> new BadRowException("the column " + column.name() + " is in \"" + column.unit()
                            + "\", which is not read; convert it to degrees"));
        }
        for (Matcher remark = BRACKETED.matcher(column.name()); remark.find(); ) {
            for (String word : (remark.group(1) + "," + remark.group(1).replace(' ', ',')).split("[,;]", -1)) {
                Optional<AngleUnit> unit = AngleUnit.named(word);
                if (unit.isPresent()) {
                    return unit.get();
                }
            }
        }
        return AngleUnit.named(suffix).orElse(AngleUnit.UNSTATED);
    }

    /** The row's value, with split parts joined by colons; empty if it has none. */
    String text(Table table, int row) throws BadRowException {
        String first = Numbers.plainSigns(table.text(row, whole));
        if (!isSplit()) {
            boolean unnamedNext = whole + 1 < table.columns().size()
                    && table.columns().get(whole + 1).name().isEmpty();
            if (unnamedNext && table.number(row, whole + 1).isPresent()) {
                throw new BadRowException("a number with no name follows "
                        + table.columns().get(whole).name()
                        + "; name the parts RAh, RAm, RAs, DEd, DEm and DEs, or join them with colons");
            }
            return table.text(row, whole);
        }
        if (first.isEmpty()) {
            return "";
        }
        String given = Numbers.plainSigns(table.text(row, sign));
        if (!given.matches("[+-]?") || (!given.isEmpty() && first.matches("[+-].*"))) {
            throw new BadRowException("the sign of " + first + " is given as \"" + given + "\"; give + or -, once");
        }
        String rest =
                table.text(row, minutes) + (table.text(row, seconds).isEmpty() ? "" : ":" + table.text(row, seconds));
        // Where the whole part is 0, some programs put the sign on the first part that is not.
        if (first.matches("0++") && rest.matches("(0++:)?-.*")) {
            return "-0:" + rest.replaceFirst("-", "");
        }
        return given + first + ":" + rest;
    }
}
