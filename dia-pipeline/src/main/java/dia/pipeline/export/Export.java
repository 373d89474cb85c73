package dia.pipeline.export;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One light curve of a series' folder, in a format that others take. Immutable.
 *
 * <pre>{@code
 * Export.aavso(Path.of("out"), "sn", "TST01").withName("SN 2023ixf").write(Path.of("report.txt"), Destination.of(false));
 * }</pre>
 */
public final class Export {
    /** Which light a magnitude is of. */
    public enum Light {
        /** All of it, with the reference's: a variable star's. */
        TOTAL,
        /** Only what the reference lacks: a supernova's, without its host. */
        DIFFERENCE
    }

    static final Option<String> OBSERVER = Option.text("observer", "");
    static final Option<String> FILTER = Option.text("filter", "");
    static final Option<String> NAME = Option.text("name", "");
    static final Option<String> BAND = Option.text("band", "");
    static final Option<String> CHART = Option.text("chart", "").withDefault("na");
    static final Option<String> CHECK = Option.text("check", "");
    static final Option<Light> LIGHT = Option.choice("light", "", Light.class);
    static final Option<Double> ZERO_POINT = Option.number("zeroPoint", "", -100, 100);
    static final Option<Boolean> FLAGGED = Option.flag("flagged", "").withDefault(false);

    private final Path folder;
    private final String source;
    private final Options choices;

    private Export(Path folder, String source, Options choices) {
        this.folder = folder;
        this.source = source;
        this.choices = choices;
    }

    /** Magnitudes and limits in the AAVSO's Extended format, in every filter that has a standard zero point. */
    public static Export aavso(Path folder, String source, String observer) {
        return new Export(folder, source, Options.of(OBSERVER, observer));
    }

    /** Time, normalised flux, its error and the airmass in one filter, as EXOTIC and AstroImageJ read them. */
    public static Export table(Path folder, String source) {
        return new Export(folder, source, Options.none());
    }

    private <T> Export with(Option<T> option, T value) {
        return new Export(folder, source, choices.with(option, value));
    }

    private <T> Export withForAavso(Option<T> option, T value, String what) {
        if (!choices.isGiven(OBSERVER)) {
            throw new ConfigurationException("only the format aavso takes " + what + "; leave it out");
        }
        return with(option, value);
    }

    /** Only the rows in this filter, as the frames name it. */
    public Export withFilter(String filter) {
        return with(FILTER, filter);
    }

    /** Keeps the rows that have flags. */
    public Export withFlagged() {
        return with(FLAGGED, true);
    }

    /** The name by which the AAVSO knows the star; by default, its id. */
    public Export withName(String name) {
        return withForAavso(NAME, name, "a name");
    }

    /** The AAVSO's code of the filter, where its name does not tell. */
    public Export withBand(String code) {
        return withForAavso(BAND, code, "a band");
    }

    /** The AAVSO's id of the sequence of comparison stars, or the catalogue's name. */
    public Export withChart(String chart) {
        return withForAavso(CHART, chart, "a chart");
    }

    /** Another source of the series, which is constant, as the check star. */
    public Export withCheckStar(String id) {
        return withForAavso(CHECK, id, "a check star");
    }

    /** By default, it is the total where the reference has a star, and the difference elsewhere. */
    public Export withLight(Light light) {
        return withForAavso(LIGHT, light, "a choice of light");
    }

    /** A standard zero point, in place of the series' own. */
    public Export withZeroPoint(double zeroPoint) {
        return withForAavso(ZERO_POINT, zeroPoint, "a zero point");
    }

    /**
     * Makes the file's text, and writes nothing.
     *
     * @throws ConfigurationException if the series has no such source or filter, or a choice does not fit the format
     * @throws DataException if its tables are damaged, its magnitudes are instrumental, or no row is left
     */
    public ExportResult read() {
        StoredCurve curve = new StoredCurve(folder, source);
        List<String> filters = choices.find(FILTER).map(List::of).orElse(curve.filters());
        String named =
                curve.filters().stream().map(filter -> "\"" + filter + "\"").collect(Collectors.joining(", "));
        if (!curve.filters().containsAll(filters)) {
            throw new ConfigurationException(
                    source + " has no rows in the filter \"" + filters.get(0) + "\", only in " + named);
        }
        boolean ofOne = !choices.isGiven(OBSERVER) || choices.isGiven(BAND) || choices.isGiven(ZERO_POINT);
        if (ofOne && filters.size() > 1) {
            throw new ConfigurationException(source + " is in the filters " + named + ", and "
                    + (choices.isGiven(OBSERVER) ? "a band or a zero point is of" : "a table holds")
                    + " one; choose it with --filter");
        }
        return choices.isGiven(OBSERVER)
                ? new AavsoReport(curve, choices.find(CHECK).map(id -> new StoredCurve(folder, id)), choices)
                        .of(filters)
                : TransitTable.of(curve, filters.get(0), choices.get(FLAGGED));
    }

    /** Writes the file, whole or not at all. It throws what {@link #read} does. */
    public ExportResult write(Path output, Destination destination) {
        Destination safe = destination.protecting(StoredCurve.files(folder));
        safe.check(List.of(output));
        ExportResult result = read();
        try (Draft draft = safe.draft()) {
            draft.write(output, result.text());
            draft.publish();
        }
        boolean aavso = choices.isGiven(OBSERVER);
        List<String> warnings = new ArrayList<>(result.warnings());
        if (!output.toString().matches(aavso ? "(?i).*\\.(txt|csv|tsv)" : ".*\\.csv")) {
            warnings.add(
                    aavso
                            ? "the AAVSO takes only names that end in .txt, .csv or .tsv"
                            : "AstroImageJ reads commas only if the name ends in .csv");
        }
        return new ExportResult(result.text(), result.rows(), warnings);
    }
}
