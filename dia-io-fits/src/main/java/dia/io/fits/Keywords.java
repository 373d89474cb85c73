package dia.io.fits;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The families of keywords that the standard and its conventions reserve. */
final class Keywords {
    /** Marks the extensions that this format wrote, whose mask bits and variances need no interpreting. */
    static final String OWN_PLANE = "DIAPLANE";

    /** Marks the main image of a chip that this format wrote, whose name is in CHIP. */
    static final String OWN_CHIP = "DIACHIP";

    // In these sets # stands for a run of digits.
    private static final Set<String> LAYOUT = words("SIMPLE XTENSION BITPIX NAXIS NAXIS# PCOUNT GCOUNT EXTEND GROUPS"
            + " BLOCKED END CHECKSUM DATASUM CHECKVER LONGSTRN NEXTEND PTYPE# PSCAL# PZERO#");
    private static final Set<String> TABLE = words("TFIELDS THEAP TTYPE# TFORM# TUNIT# TNULL# TSCAL# TZERO# TDISP#"
            + " TDIM# TBCOL# TCTYP# TCUNI# TCRVL# TCDLT# TCRPX# TCROT# ZIMAGE ZCMPTYPE ZBITPIX ZNAXIS ZNAXIS# ZTILE#"
            + " ZNAME# ZVAL# ZMASKCMP ZQUANTIZ ZDITHER# ZSIMPLE ZTENSION ZEXTEND ZBLOCKED ZPCOUNT ZGCOUNT ZHECKSUM"
            + " ZDATASUM ZBLANK ZSCALE ZZERO");
    private static final Set<String> OF_ONE_ARRAY = words(
            "BSCALE BZERO BLANK BSOFTEN BOFFSET DATAMIN DATAMAX EXTNAME EXTVER EXTLEVEL HDUNAME INHERIT DIAPLANE DIACHIP");
    private static final Set<String> WCS_WITH_VERSIONS = words("WCSAXES WCSNAME CTYPE# CUNIT# CRPIX# CRVAL# CDELT#"
            + " CROTA# CNAME# CRDER# CSYER# CD#_# PC#_# PV#_# PS#_# LONPOLE LATPOLE RADESYS EQUINOX");
    private static final Set<String> OTHER_WCS = words("RADECSYS EPOCH CD# PC# A_ORDER B_ORDER AP_ORDER BP_ORDER A_#_#"
            + " B_#_# AP_#_# BP_#_# A_DMAX B_DMAX WAT#_# WCSDIM LTV# LTM#_# PLTRAH PLTRAM PLTRAS PLTDECSN PLTDECD"
            + " PLTDECM PLTDECS PLTSCALE XPIXELSZ YPIXELSZ CNPIX# PPO# AMDX# AMDY# PROJP# CPDIS# CQDIS# CPERR# CQERR#"
            + " DP# DQ# D#IMDIS# D#IMERR# D#IM# AXISCORR");
    private static final Pattern AXES = Pattern.compile("([A-Z]+)(\\d{1,3})(?:_(\\d{1,3}))?([A-Z]?)");

    private Keywords() {}

    static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }

    /** The keyword with # for each run of digits. */
    static String family(String keyword) {
        StringBuilder family = new StringBuilder();
        boolean inDigits = false;
        for (int i = 0; i < keyword.length(); i++) {
            char c = keyword.charAt(i);
            boolean digit = c >= '0' && c <= '9';
            if (!digit || !inDigits) {
                family.append(digit ? '#' : c);
            }
            inDigits = digit;
        }
        return family.toString();
    }

    /** The family of a WCS keyword without the letter of an alternative version; otherwise just the family. */
    static String baseFamily(String keyword) {
        String family = family(keyword);
        int last = family.length() - 1;
        return last > 0
                        && Character.isLetter(family.charAt(last))
                        && WCS_WITH_VERSIONS.contains(family.substring(0, last))
                ? family.substring(0, last)
                : family;
    }

    /** Whether it says how the data are laid out, compressed or summed. */
    static boolean isLayout(String keyword) {
        String family = family(keyword);
        return LAYOUT.contains(family) || TABLE.contains(family);
    }

    /** Whether it holds only for the very array that it came with. */
    static boolean isOfOneArray(String keyword) {
        return OF_ONE_ARRAY.contains(keyword) || isLayout(keyword);
    }

    static boolean isAsinh(String keyword) {
        return keyword.equals("BSOFTEN") || keyword.equals("BOFFSET");
    }

    /** Whether its cards each hold one field of a record, so that it may be repeated. */
    static boolean isRecordValued(String keyword) {
        String family = family(keyword);
        return family.equals("DP#") || family.equals("DQ#") || family.equals("D#IM#");
    }

    /** Whether it belongs to the WCS that has no letter after its keywords. */
    static boolean isPrimaryWcs(String keyword) {
        return isWcs(keyword) && baseFamily(keyword).equals(family(keyword));
    }

    /** Whether it speaks of no axis but the first two. */
    static boolean isOnTwoAxes(String keyword) {
        for (int axis : axes(keyword)) {
            if (axis < 1 || axis > 2) {
                return false;
            }
        }
        return true;
    }

    static boolean isWcs(String keyword) {
        String family = baseFamily(keyword);
        return WCS_WITH_VERSIONS.contains(family) || OTHER_WCS.contains(family);
    }

    /** The axes, from 1, that a standard WCS keyword speaks of; none for other keywords. */
    static int[] axes(String keyword) {
        String family = baseFamily(keyword);
        if (!WCS_WITH_VERSIONS.contains(family)) {
            return new int[0];
        }
        Matcher matcher = AXES.matcher(keyword);
        if (!matcher.matches()) {
            return new int[0];
        }
        int first = Integer.parseInt(matcher.group(2));
        return family.equals("CD#_#") || family.equals("PC#_#")
                ? new int[] {first, Integer.parseInt(matcher.group(3))}
                : new int[] {first};
    }

    /** A keyword for which {@link #axes} gives some, with others in their place. */
    static String withAxes(String keyword, int[] axes) {
        Matcher matcher = AXES.matcher(keyword);
        if (!matcher.matches()) {
            return keyword;
        }
        String second = axes.length > 1 ? Integer.toString(axes[1]) : matcher.group(3);
        return matcher.group(1) + axes[0] + (second == null ? "" : "_" + second) + matcher.group(4);
    }
}
