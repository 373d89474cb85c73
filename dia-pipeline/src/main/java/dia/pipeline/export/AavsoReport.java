package dia.pipeline.export;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.plugin.Options;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.output.Version;
import dia.pipeline.statistics.Robust;
import dia.pipeline.table.CsvRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A light curve in the AAVSO's Extended File Format, version 1.2: six parameters, then 15 fields a row. For one use. */
final class AavsoReport {
    private static final String NONE = "na";
    private static final String INSTRUMENTAL = "default";
    private static final double MAGNITUDES_PER_E_FOLD = 2.5 / Math.log(10);

    /** A series' zero point when nothing gives it one. */
    private static final double DEFAULT_ZERO_POINT =
            SeriesKeys.ZERO_POINT.defaultValue().orElseThrow();

    /** How one filter's fluxes become magnitudes. */
    private record Scale(String code, double zeroPoint, double error, String origin) {}

    private record Line(double date, String text) {}

    private final StoredCurve curve;
    private final Optional<StoredCurve> check;
    private final Options choices;
    private final String observer;
    private final String name;
    private final String chart;
    private final Omissions omissions;
    private final List<String> warnings = new ArrayList<>();

    AavsoReport(StoredCurve curve, Optional<StoredCurve> check, Options choices) {
        this.curve = curve;
        this.check = check;
        this.choices = choices;
        observer = choices.get(Export.OBSERVER).strip().toUpperCase(Locale.ROOT);
        if (!observer.matches("[A-Z0-9]+")) {
            throw new ConfigurationException(
                    "--observer is \"" + observer + "\"; give the code that the AAVSO gave you, of letters and digits");
        }
        name = field(choices.find(Export.NAME).orElse(curve.id), 30, "--name");
        chart = field(choices.get(Export.CHART), 20, "--chart");
        check.ifPresent(star -> field(star.id, 20, "--check"));
        omissions = new Omissions(choices.get(Export.FLAGGED));
    }

    /** The format has no quotes. */
    private static String field(String text, int limit, String flag) {
        if (text.isBlank() || text.length() > limit || !text.matches("[ -~&&[^,#]]+")) {
            throw new ConfigurationException("the AAVSO cannot take \"" + text + "\"; give " + flag + " up to " + limit
                    + " ASCII characters, without a comma or #");
        }
        return text.strip();
    }

    ExportResult of(List<String> filters) {
        Map<String, Scale> scales = new LinkedHashMap<>();
        List<String> refusals = new ArrayList<>();
        for (String filter : filters) {
            scale(filter, refusals).ifPresent(scale -> scales.put(filter, scale));
        }
        if (scales.isEmpty()) {
            throw new DataException(String.join(". And ", refusals));
        }
        refusals.forEach(refusal -> warnings.add("left out, since " + refusal));
        Export.Light light = light();
        List<Line> lines = new ArrayList<>();
        scales.forEach((filter, scale) -> {
            Map<String, CsvRow> checks = new HashMap<>();
            check.ifPresent(star -> star.in(filter).forEach(row -> checks.put(row.text("file"), row)));
            curve.in(filter)
                    .forEach(row -> line(row, scale, light, Optional.ofNullable(checks.get(row.text("file"))))
                            .ifPresent(lines::add));
        });
        omissions.warning(curve.id, lines.size()).ifPresent(warnings::add);
        if (check.isEmpty()
                && scales.values().stream().anyMatch(scale -> scale.origin().equals("catalog"))) {
            warnings.add(
                    "the AAVSO asks for a check star beside an ensemble; list a constant star among the sources, and name it with --check");
        }
        lines.sort(Comparator.comparingDouble(Line::date));
        String head = "#TYPE=Extended\n#OBSCODE=" + observer + "\n#SOFTWARE=dia " + Version.current()
                + "\n#DELIM=,\n#DATE=JD\n#OBSTYPE=CCD\n"
                + "#NAME,DATE,MAG,MERR,FILT,TRANS,MTYPE,CNAME,CMAG,KNAME,KMAG,AMASS,GROUP,CHART,NOTES\n";
        return new ExportResult(
                head + lines.stream().map(line -> line.text() + "\n").collect(Collectors.joining()),
                lines.size(),
                warnings);
    }

    private Optional<Scale> scale(String filter, List<String> refusals) {
        Optional<CsvRow> calibration = curve.calibration(filter).filter(any -> !choices.isGiven(Export.ZERO_POINT));
        double zeroPoint = choices.find(Export.ZERO_POINT).orElseGet(() -> storedZeroPoint(filter));
        // A recorded configuration gives the default as a number, and an older folder does not say where its own is
        // from.
        boolean usual = !choices.isGiven(Export.ZERO_POINT) && !(Math.abs(zeroPoint - DEFAULT_ZERO_POINT) > 1e-4);
        String origin = calibration.map(row -> row.text("origin")).orElse("given");
        String frames = filter.isEmpty() ? "the frames" : "the frames in " + filter;
        if (origin.equals(INSTRUMENTAL) || (usual && origin.equals("given"))) {
            refusals.add(frames
                    + " have instrumental magnitudes, which are not standard ones; run the series with --catalog or"
                    + " photometry.zeroPoint, or give the reference's true --zero-point");
            return Optional.empty();
        }
        String band = calibration
                .filter(any -> origin.equals("catalog"))
                .map(row -> row.text("band"))
                .orElse("");
        List<AavsoFilter> possible = AavsoFilter.of(filter);
        Optional<String> code = choices.find(Export.BAND)
                .map(AavsoFilter::checked)
                .or(() -> possible.stream()
                        .filter(one -> band.isEmpty() || band.equals(one.standard()))
                        .map(AavsoFilter::code)
                        .findFirst());
        if (code.isEmpty()) {
            refusals.add(
                    possible.isEmpty()
                            ? frames + " name no filter that the AAVSO has a code for; give the code with --band"
                            : frames + " are tied to " + band + ", and the AAVSO's "
                                    + possible.get(0).code() + " is tied to "
                                    + possible.get(0).standard() + "; run the series with photometry.band=" + filter
                                    + "=" + possible.get(0).standard() + ", or give another code with --band");
        }
        double error = calibration
                .map(row -> row.number("zero_point_err"))
                .filter(Double::isFinite)
                .orElse(0.0);
        return code.map(known -> new Scale(known, zeroPoint, error, origin));
    }

    private double storedZeroPoint(String filter) {
        return Robust.median(curve.in(filter).stream()
                .mapToDouble(row -> Double.isNaN(row.number("zero_point"))
                        ? row.number("mag") + 2.5 * Math.log10(row.number("flux"))
                        : row.number("zero_point"))
                .toArray());
    }

    private static double differenceError(CsvRow row) {
        return row.number(row.text("diff_flux_total_err").isEmpty() ? "diff_flux_err" : "diff_flux_total_err");
    }

    private boolean changes(int sign) {
        return curve.rows.stream()
                .anyMatch(row -> row.text("flags").isEmpty()
                        && sign * row.number("diff_flux") > StoredCurve.DETECTION * differenceError(row));
    }

    /** A source that falls below the reference was in it, so that the difference is not all of its light. */
    private Export.Light light() {
        boolean faint = curve.rows.stream()
                .allMatch(row -> row.number("ref_flux") < StoredCurve.DETECTION * differenceError(row)
                        || Double.isNaN(differenceError(row)));
        Optional<Boolean> onStar = curve.isOnStar();
        boolean fades = changes(-1);
        boolean rises = changes(1);
        boolean isNew = !fades && onStar.map(star -> !star && (rises || faint)).orElse(faint);
        Export.Light light = choices.find(Export.LIGHT).orElse(isNew ? Export.Light.DIFFERENCE : Export.Light.TOTAL);
        if (light == Export.Light.DIFFERENCE && fades) {
            warnings.add(
                    curve.id
                            + " is at times fainter than in the reference, so the difference lacks some of its light; use a reference from before it appeared");
        } else if (!choices.isGiven(Export.LIGHT)
                && !faint
                && (isNew || (rises && !fades) || onStar.equals(Optional.of(false)))) {
            warnings.add(
                    "the magnitudes of " + curve.id
                            + (isNew
                                    ? " leave out the light that the reference has there, which is not a star's; --light total includes it"
                                    : " include the light that the reference has there; for a supernova without its host, give --light difference"));
        }
        return light;
    }

    private Optional<Line> line(CsvRow row, Scale scale, Export.Light light, Optional<CsvRow> checked) {
        boolean total = light == Export.Light.TOTAL;
        double flux = row.number(total ? "flux" : "diff_flux");
        double error = total ? row.number("flux_err") : differenceError(row);
        String flags = total
                ? row.text("flags")
                : row.text("flags").replace("no-reference", "").strip();
        double date = row.number("mjd") + StoredCurve.JD_OF_MJD;
        if (!(omissions.allowsFlags(flags)
                && omissions.allows(!Double.isNaN(date), "without a time")
                && omissions.allows(!Double.isNaN(flux) && error > 0, "without a flux"))) {
            return Optional.empty();
        }
        boolean detected = flux >= StoredCurve.DETECTION * error;
        boolean ensemble = scale.origin().equals("catalog");
        Optional<String> checkMagnitude = checked.filter(
                        star -> star.text("flags").isEmpty() && star.number("flux") > 0)
                .map(star -> magnitude(scale, star.number("flux")));
        String notes = "Difference imaging; " + (total ? "total light" : "reference subtracted")
                + (detected ? "" : "; 5 sigma limit")
                + "|ZP=" + fixed(scale.zeroPoint(), 3) + (scale.error() > 0 ? "|ZPERR=" + fixed(scale.error(), 3) : "")
                + "|ZPFROM=" + scale.origin() + (flags.isEmpty() ? "" : "|FLAGS=" + flags);
        return Optional.of(new Line(
                date,
                String.join(
                        ",",
                        name,
                        fixed(date, 6),
                        detected ? magnitude(scale, flux) : "<" + magnitude(scale, StoredCurve.DETECTION * error),
                        detected
                                ? fixed(
                                        Math.max(
                                                0.001, Math.hypot(MAGNITUDES_PER_E_FOLD * error / flux, scale.error())),
                                        3)
                                : NONE,
                        scale.code(),
                        "NO",
                        "STD",
                        ensemble ? "ENSEMBLE" : NONE,
                        NONE,
                        checkMagnitude
                                .flatMap(any -> check)
                                .map(star -> star.id)
                                .orElse(NONE),
                        checkMagnitude.orElse(NONE),
                        fixed(row.number("airmass"), 3),
                        NONE,
                        chart,
                        notes)));
    }

    private static String magnitude(Scale scale, double flux) {
        return fixed(scale.zeroPoint() - 2.5 * Math.log10(flux), 3);
    }

    private static String fixed(double value, int decimals) {
        return Double.isNaN(value) ? NONE : String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
