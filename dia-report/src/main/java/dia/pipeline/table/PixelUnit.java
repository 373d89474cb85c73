package dia.pipeline.table;

import java.util.regex.Pattern;

/** The spellings of the unit "pixel". */
final class PixelUnit {
    private static final Pattern NAMES = Pattern.compile("(?i)[(\\[]?(px|pix|pixels?)[)\\]]?");

    private PixelUnit() {}

    static boolean isOne(String unit) {
        return NAMES.matcher(unit).matches();
    }
}
