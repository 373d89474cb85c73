package dia.pipeline.table;

import dia.pipeline.wcs.SkyPosition;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads right ascension and declination, in degrees or sexagesimal. */
final class Angles {
    private static final String FIELD = "(\\d{1,3}(?:[.,]\\d*+)?)";
    private static final Pattern FIELDS = Pattern.compile("([+-]?) *+" + FIELD + " *+(deg|[hd°º:])? *+(?:(?<![\\d.,])"
            + FIELD + " *+[m'′’:]? *+(?:(?<![\\d.,])" + FIELD + " *+(?:[s\"″”]|'')?)?)?");

    /** Units are "h", "d", or empty where the cell does not say. */
    private record Angle(double value, boolean sexagesimal, String unit) {}

    private Angles() {}

    /** Sexagesimal right ascension is in hours, and decimal in degrees, unless the cell or its column says otherwise. */
    static SkyPosition position(String raCell, String decCell, boolean hoursColumn) throws BadRowException {
        Angle ra = angle("ra", raCell);
        Angle dec = angle("dec", decCell);
        boolean hours = ra.unit().isEmpty()
                ? ra.sexagesimal() || hoursColumn
                : ra.unit().equals("h");
        if (!hours && ra.unit().isEmpty() && dec.sexagesimal() && ra.value() < 24) {
            throw new BadRowException("ra = " + raCell + " beside a sexagesimal dec could be hours or degrees; write "
                    + raCell + "h or " + raCell + "d");
        }
        if (!(ra.value() >= 0 && ra.value() <= (hours ? 24 : 360))) {
            throw new BadRowException(
                    "ra = " + raCell + " is not from 0 to " + (hours ? "24 hours" : "360 degrees") + "; correct it");
        }
        if (!(Math.abs(dec.value()) <= 90) || dec.unit().equals("h")) {
            throw new BadRowException("dec = " + decCell + " is not from -90 to 90 degrees; correct it");
        }
        return new SkyPosition(hours ? 15 * ra.value() : ra.value(), dec.value());
    }

    private static Angle angle(String column, String cell) throws BadRowException {
        String text = Numbers.plainSigns(cell).toLowerCase(Locale.ROOT);
        // A spreadsheet needs an apostrophe before a sign.
        text = text.startsWith("'") ? text.substring(1) : text;
        if (Numbers.isNumber(text)) {
            return new Angle(Numbers.value(text), false, "");
        }
        Matcher fields = FIELDS.matcher(text);
        boolean valid = fields.matches();
        double value = 0;
        double weight = 1;
        for (int group : new int[] {2, 4, 5}) {
            if (valid && fields.group(group) != null) {
                double field = Numbers.value(fields.group(group));
                boolean last = group == 5 || fields.group(group == 2 ? 4 : 5) == null;
                valid = (last || field == Math.rint(field))
                        && (group == 2 || field < 60 || (group == 5 && field == 60));
                value += field * weight;
                weight /= 60;
            }
        }
        if (!valid) {
            throw new BadRowException(column + " is \"" + cell + "\"; give degrees, or sexagesimal such as "
                    + (column.equals("ra") ? "21:51:01.97" : "+12:37:32.1"));
        }
        String mark = fields.group(3);
        String unit = mark == null || mark.equals(":") ? "" : mark.equals("h") ? "h" : "d";
        return new Angle(fields.group(1).equals("-") ? -value : value, fields.group(4) != null, unit);
    }
}
