package dia.pipeline.export;

import dia.api.DataException;
import dia.pipeline.statistics.Robust;
import dia.pipeline.table.CsvRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * A normalised light curve as comma-separated values. EXOTIC takes the first four columns by their places, and loses step
 * at an empty cell; AstroImageJ knows them by these names.
 */
final class TransitTable {
    private TransitTable() {}

    static ExportResult of(StoredCurve curve, String filter, boolean keepsFlagged) {
        Omissions omissions = new Omissions(keepsFlagged);
        List<String> warnings = new ArrayList<>();
        List<CsvRow> all = curve.in(filter);
        boolean barycentric = mostHave(all, "bjd_tdb");
        boolean airmass = mostHave(all, "airmass");
        boolean normalised = all.stream().anyMatch(row -> !Double.isNaN(row.number("norm_flux")));
        String time = barycentric ? "bjd_tdb" : "mjd";
        String flux = normalised ? "norm_flux" : "flux";
        List<CsvRow> rows = all.stream()
                .filter(row -> omissions.allowsFlags(row.text("flags"))
                        && omissions.allows(!Double.isNaN(row.number(time)), "without a time")
                        && omissions.allows(
                                !Double.isNaN(row.number(flux) + row.number(flux + "_err")), "without a flux")
                        && omissions.allows(!airmass || !Double.isNaN(row.number("airmass")), "without an airmass"))
                .sorted(Comparator.comparingDouble(row -> row.number(time)))
                .toList();
        omissions.warning(curve.id, rows.size()).ifPresent(warnings::add);
        double level = normalised ? 1 : median(rows, flux);
        if (!normalised && !(level > StoredCurve.DETECTION * median(rows, "flux_err"))) {
            throw new DataException(
                    curve.id + " is not detected in most frames, so it has no level to be normalised by;"
                            + " lightcurves.csv has its fluxes, and the format aavso its magnitudes and limits");
        }
        if (!barycentric) {
            warnings.add(
                    "the series has no barycentric times, so the table has JD_UTC; a catalogue or the key pointing gives them");
        }
        if (!airmass) {
            warnings.add("the series has no airmasses, which EXOTIC needs; the key site gives them");
        }
        // Without the airmass, EXOTIC would take any fourth column for it.
        boolean seeing = airmass && rows.stream().allMatch(row -> fwhm(curve, row) > 0);
        StringBuilder text = new StringBuilder(barycentric ? "BJD_TDB" : "JD_UTC");
        text.append(",rel_flux_T1,rel_flux_err_T1")
                .append(airmass ? ",AIRMASS" : "")
                .append(seeing ? ",FWHM_Mean\n" : "\n");
        for (CsvRow row : rows) {
            text.append(String.format(
                    Locale.ROOT,
                    "%.7f,%.7f,%.7f",
                    row.number(time) + (barycentric ? 0 : StoredCurve.JD_OF_MJD),
                    row.number(flux) / level,
                    row.number(flux + "_err") / level));
            text.append(airmass ? String.format(Locale.ROOT, ",%.4f", row.number("airmass")) : "");
            text.append(seeing ? String.format(Locale.ROOT, ",%.3f", fwhm(curve, row)) : "")
                    .append('\n');
        }
        return new ExportResult(text.toString(), rows.size(), warnings);
    }

    private static boolean mostHave(List<CsvRow> rows, String column) {
        return 2
                        * rows.stream()
                                .filter(row -> !Double.isNaN(row.number(column)))
                                .count()
                > rows.size();
    }

    private static double median(List<CsvRow> rows, String column) {
        return Robust.median(
                rows.stream().mapToDouble(row -> row.number(column)).toArray());
    }

    private static double fwhm(StoredCurve curve, CsvRow row) {
        return curve.frame(row).map(frame -> frame.number("fwhm")).orElse(Double.NaN);
    }
}
