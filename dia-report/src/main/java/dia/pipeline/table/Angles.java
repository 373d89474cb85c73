package dia.pipeline.table;

import dia.pipeline.wcs.SkyPosition;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads right ascension and declination, decimal or sexagesimal. */
final class Angles {
    private static final String FIELD = "(\\d{1,3}(?:[.,]\\d*+)?)";
    private static final Pattern FIELDS = Pattern.compile("([+-]?) *+" + FIELD + " *+(deg|[hd°º:])? *+(?:(?<![\\d.,])"
            + FIELD + " *+[m'′’:]? *+(?:(?<![\\d.,])" + FIELD + " *+(?:[s\"″”]|'')?)?)?");

    /** Units are "h", "d", or empty where the cell does not say. */
    private record Angle(double value, boolean sexagesimal, String unit) {}

    private Angles() {}

    /** Sexagesimal right ascension is in hours, and decimal in degrees, unless the cell or its column says otherwise. */
    static SkyPosition position(String raCell, AngleUnit raUnit, String decCell, AngleUnit decUnit)
            throws BadRowException {
        Angle ra = angle("ra", raCell);
        Angle dec = angle("dec", decCell);
        boolean unclear = raUnit == AngleUnit.UNSTATED
                ? !ra.sexagesimal() && dec.sexagesimal()
                : raUnit == AngleUnit.DEGREE && ra.sexagesimal();
        if (unclear && ra.unit().isEmpty() && ra.value() < 24) {
            throw new BadRowException("ra = " + raCell
                    + (ra.sexagesimal()
                            ? " in a column of degrees could be hours or degrees; name the column \"ra (hms)\" or \"ra (dms)\""
                            : " beside a sexagesimal dec could be hours or degrees; write " + raCell + "h or " + raCell
                                    + "d"));
        }
        AngleUnit ofRa =
                unit("ra", raCell, ra, raUnit == AngleUnit.UNSTATED && ra.sexagesimal() ? AngleUnit.HOUR : raUnit);
        AngleUnit ofDec = unit("dec", decCell, dec, decUnit);
        double longitude = ofRa.toDegrees(ra.value());
        double latitude = ofDec.toDegrees(dec.value());
        if (!(longitude >= 0 && longitude <= 360)) {
            throw new BadRowException("ra = " + raCell + " is not from 0 to "
                    + (ofRa == AngleUnit.HOUR ? "24 hours" : ofRa == AngleUnit.RADIAN ? "2 pi radians" : "360 degrees")
                    + "; correct it");
        }
        if (!(Math.abs(latitude) <= 90) || ofDec == AngleUnit.HOUR) {
            throw new BadRowException("dec = " + decCell + " is not from -90 to 90 degrees; correct it");
        }
        return new SkyPosition(longitude, latitude);
    }

    /** The cell's own mark wins over its column's unit. */
    private static AngleUnit unit(String column, String cell, Angle angle, AngleUnit ofColumn) throws BadRowException {
        if (!angle.unit().isEmpty()) {
            return angle.unit().equals("h") ? AngleUnit.HOUR : AngleUnit.DEGREE;
        }
        if (angle.sexagesimal() && ofColumn != AngleUnit.HOUR && ofColumn.toDegrees(1) != 1) {
            throw new BadRowException(column + " = " + cell
                    + " is sexagesimal, but its column is not in hours or degrees; correct one of them");
        }
        return ofColumn;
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
