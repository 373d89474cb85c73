package dia.api.io;

import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads another program's plane of flags, in which some bits may mark what is no defect, such as detected sources. */
public final class MaskFlags {
    /** Stands for a value that is not a 32-bit integer. */
    private static final long NOT_WHOLE = 1L << 32;

    /** The planes of the Rubin pipelines, named in MP_ cards, whose pixels do not hold what fell on them. */
    private static final Set<String> RUBIN_DEFECTS = Set.of("BAD", "SAT", "INTRP", "CR", "NO_DATA", "UNMASKEDNAN");

    private static final Pattern BIT = Pattern.compile("BIT_?\\d\\d?");
    private static final Pattern SOURCES = Pattern.compile("DETECT(ED|ION)|EXTRACT(ED|OR)");
    private static final Pattern DEFECTS = Pattern.compile(
            "COSMIC|SATURAT|SATELLITE|OUTLIER|ARTIFACT|ARTEFACT|\\b(CRS?|RAD|BAD|HOT|DEAD|TRAIL|TRACK|STREAK|GHOST|HALO"
                    + "|SPIKE|BLEED|JUMP|GLITCH|DEFECT)");

    private MaskFlags() {}

    /**
     * The bits that the plane's header explains as harmless. JWST and Roman sum up their flags in bit 0.
     * Rubin names each bit in an MP_ card, ZTF and PTF in a BITnn card, and Pan-STARRS in MSKNAMnn.
     */
    public static long harmless(Header header) {
        String telescope = upper(header.text("TELESCOP").orElse(""));
        if (upper(header.text("EXTNAME").orElse("")).equals("DQ")
                && (telescope.equals("JWST") || telescope.equals("ROMAN"))) {
            return 0xFFFF_FFFEL;
        }
        long harmless = 0;
        for (Card card : header.cards()) {
            String keyword = card.keyword();
            if (keyword.startsWith("MP_") && card.number().isPresent()) {
                harmless |= RUBIN_DEFECTS.contains(keyword.substring(3))
                        ? 0
                        : bit(card.number().getAsDouble());
            } else if (keyword.startsWith("BIT") && BIT.matcher(keyword).matches()) {
                String meaning = upper(card.value() + " " + card.comment());
                boolean source = SOURCES.matcher(meaning).find()
                        && !DEFECTS.matcher(meaning).find();
                harmless |= source ? bit(Integer.parseInt(keyword.replaceAll("\\D", ""))) : 0;
            } else if (keyword.startsWith("MSKNAM")) {
                // Pan-STARRS has a bit for missing pixels, so a blank in its mask is no flag.
                double value = header.number("MSKVAL" + keyword.substring(6)).orElse(0);
                harmless |= NOT_WHOLE | (upper(card.value()).strip().equals("STARCORE") ? bits(value) : 0);
            }
        }
        return harmless;
    }

    private static String upper(String text) {
        return text.toUpperCase(Locale.ROOT);
    }

    private static long bit(double index) {
        return index >= 0 && index < Integer.SIZE ? 1L << (int) index : 0;
    }

    /** The 32 bits of a pixel's flags. A fraction or NaN gives the bit beyond them. */
    public static long bits(double flags) {
        long whole = (long) flags;
        long low = whole < 0 && whole >= Short.MIN_VALUE ? whole & 0xFFFF : whole & 0xFFFF_FFFFL;
        return (double) whole == flags && (low != 0 || whole == 0) ? low : NOT_WHOLE;
    }

    /** A mask that is bad wherever a bit is set, other than the harmless ones. */
    public static Mask mask(Image flags, long harmless) {
        short[] bad = new short[flags.grid().pixels()];
        double[] row = new double[flags.width()];
        for (int y = 0; y < flags.height(); y++) {
            flags.readRow(0, y, row.length, row, 0);
            for (int x = 0; x < row.length; x++) {
                bad[y * row.length + x] = (short) ((bits(row[x]) & ~harmless) == 0 ? 0 : MaskBit.BAD.value());
            }
        }
        return Mask.wrap(flags.grid(), bad);
    }
}
