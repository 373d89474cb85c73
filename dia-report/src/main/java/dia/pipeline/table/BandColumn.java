package dia.pipeline.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a catalogue holds the magnitudes of one band. A place is −1 if absent.
 *
 * @param band as astronomers write it: r is Sloan's, R is Cousins's and G is Gaia's; empty for a plain "mag"
 * @param signalToNoise flux over its error, which Gaia gives in place of an error
 */
record BandColumn(String band, int magnitude, int error, int signalToNoise) {
    private static final String BAND =
            "(?<band>[ugrizyUBVRIGJHKZY]|[bvjhk]|[BR]P|[br]p|[BV]T|[RI][cC]|K[sS]|ks|S[UGRIZ]|[Gg]aia|[BR][12])";

    /** The names of magnitudes. Where a band has several, the first is the best for a star. */
    private static final List<Pattern> MAGNITUDES = Stream.of(
                    "phot_" + BAND + "_mean_mag",
                    BAND + "_?(?i:(?:mean)?psf_?(?:mag)?)",
                    "(?i:psf_?mag|mag_?psf)_?" + BAND,
                    BAND + "['′_ ]?(?i:mag|magnitude)",
                    "(?i:mag|magnitude)[_ ]?" + BAND,
                    "(?i:johnson|cousins|sloan|sdss|ps1|gaia)[_ ]" + BAND + "['′]?(?i:_?mag)?",
                    BAND + "(?:_m|(?i:(?:mean)?apmag))",
                    BAND + "['′]?",
                    "(?i:modelmag)_" + BAND,
                    "(?<band>)(?i:mag|magnitude)")
            .map(Pattern::compile)
            .toList();

    /** The names of errors, with # for the magnitude's name and @ for the band's. */
    private static final List<String> ERRORS = List.of(
            "e_#",
            "e#",
            "d#",
            "#err",
            "#_err",
            "#error",
            "#_error",
            "err_#",
            "#_e",
            "#sigcom",
            "psfMagErr_@",
            "modelMagErr_@",
            "@err",
            "@_err",
            "err_@",
            "magerr_@",
            "mag_err_@",
            "e_@",
            "@_cmsig");

    /** In the order of the columns. */
    static List<BandColumn> all(List<Column> columns) {
        List<String> names = columns.stream()
                .map(column -> column.name().replaceAll("\\s*[(\\[].*", "").replace(' ', '_'))
                .toList();
        List<BandColumn> found = new ArrayList<>();
        for (Pattern pattern : MAGNITUDES) {
            for (int place = 0; place < names.size(); place++) {
                String name = names.get(place);
                Matcher match = pattern.matcher(usual(name, names));
                if (match.matches() && !isSomethingElse(columns.get(place), name, names)) {
                    String band = match.group("band");
                    int ratio = place(names, List.of("phot_@_mean_flux_over_error"), name, band);
                    found.add(new BandColumn(band(band, name), place, place(names, ERRORS, name, band), ratio));
                }
            }
        }
        Map<String, BandColumn> best = new LinkedHashMap<>();
        for (BandColumn column : found) {
            String band = column.withLostCase(names, found);
            best.putIfAbsent(band, new BandColumn(band, column.magnitude, column.error, column.signalToNoise));
        }
        return best.values().stream()
                .sorted(Comparator.comparingInt(BandColumn::magnitude))
                .toList();
    }

    /** VizieR calls SDSS's PSF magnitudes gpmag and rpmag, of which the second could also be Gaia's RP. */
    private static String usual(String name, List<String> names) {
        if (names.contains("gpmag") && name.matches("[ugriz]pmag")) {
            return name.charAt(0) + "PSF";
        }
        return name.startsWith("PHOT_") ? name.toLowerCase(Locale.ROOT) : name;
    }

    /** A letter alone may be a pixel's row, a part of a unit vector or a galactic latitude. */
    private static boolean isSomethingElse(Column column, String name, List<String> names) {
        boolean coordinate = (name.matches("[yzYZ]") && (names.contains("x") || names.contains("X")))
                || (name.matches("[bB]") && (names.contains("l") || names.contains("L")));
        return coordinate || AngleUnit.named(column.unit()).isPresent();
    }

    private static String band(String written, String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.matches("(phot|gaia|johnson|cousins).*") && written.length() <= 2) {
            return written.toUpperCase(Locale.ROOT);
        }
        if (written.matches("S.") || lower.matches("(sloan|sdss|ps1).*|.*['′].*")) {
            return written.substring(written.length() - 1).toLowerCase(Locale.ROOT);
        }
        if (written.matches("[bvjhk]|[br]p|[RI][cC]|[Kk][sS]|[Gg]aia")) {
            return (written.endsWith("p") ? written : written.substring(0, 1)).toUpperCase(Locale.ROOT);
        }
        return written;
    }

    /** Databases and FITS writers put all names in one case. The company that a letter keeps then tells its system. */
    private String withLostCase(List<String> names, List<BandColumn> all) {
        String name = names.get(magnitude);
        String joined = String.join("", names);
        Set<String> bands = all.stream().map(BandColumn::band).collect(Collectors.toSet());
        boolean gaia = bands.contains("BP") || bands.contains("RP");
        if (joined.equals(joined.toLowerCase(Locale.ROOT))) {
            return band.equals("g") && gaia && !bands.contains("G") && !bands.contains("r") ? "G" : band;
        }
        boolean capitals = name.matches(".*(MAG|PSF).*") && name.equals(name.toUpperCase(Locale.ROOT));
        boolean sloan = (bands.contains("G") && !gaia && (bands.contains("R") || bands.contains("I")));
        return capitals && sloan && band.matches("[UGRIZY]") ? band.toLowerCase(Locale.ROOT) : band;
    }

    /** The band's letter keeps its case, since e_rmag and e_Rmag may both be there. */
    private static int place(List<String> names, List<String> forms, String name, String band) {
        for (String form : forms) {
            String[] around = form.split("[#@]", -1);
            String middle = form.contains("#") ? name : band;
            Pattern wanted =
                    Pattern.compile("(?i:" + around[0] + ")" + Pattern.quote(middle) + "(?i:" + around[1] + ")");
            for (int place = 0; place < names.size() && !middle.isEmpty(); place++) {
                if (wanted.matcher(names.get(place)).matches()) {
                    return place;
                }
            }
        }
        return -1;
    }
}
