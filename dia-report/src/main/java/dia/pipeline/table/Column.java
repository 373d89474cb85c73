package dia.pipeline.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a file says of one column of a {@link Table}. Whatever it does not say is an empty string.
 *
 * @param name as written
 * @param unit as written
 * @param ucd the Virtual Observatory's word for its content, such as "pos.eq.ra;meta.main"
 * @param frame for a coordinate, its system and equinox, such as "FK4 B1950"
 */
public record Column(String name, String unit, String ucd, String frame) {
    private static final Pattern REMARKS = Pattern.compile("\\([^)]*+\\)|\\[[^]]*+]|[^\\p{L}\\p{N}]");

    /** As in "(J2000)", "(1950.0)" and "Equinox=B1950"; "Ep=2016.0" is a date and no equinox. */
    private static final Pattern EQUINOX = Pattern.compile(
            "(?:\\((?:FK[45], *)?|[Ee]quinox[ =]|(?<![=\\w])(?=B))([JB]?(?:1[89]|20)\\d\\d(?:\\.\\d+)?)\\b");

    static Column named(String name) {
        return new Column(name, "", "", "");
    }

    /** A column whose frame, if any, is told in a description. */
    static Column described(String name, String unit, String ucd, String description) {
        Matcher equinox = EQUINOX.matcher(description);
        return new Column(
                name, unit, ucd, description.contains("ICRS") ? "ICRS" : equinox.find() ? equinox.group(1) : "");
    }

    Column withUnit(String other) {
        return new Column(name, other, ucd, frame);
    }

    Column withFrame(String other) {
        return new Column(name, unit, ucd, other);
    }

    /** The name's letters and digits in lower case, without what is in brackets: "raj2000" for "_RAJ2000 (deg)". */
    public String key() {
        return REMARKS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
