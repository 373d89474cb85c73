package dia.cli;

import dia.api.ConfigurationException;
import dia.api.plugin.ValueType;
import dia.pipeline.export.Export;
import dia.pipeline.export.ExportResult;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dia export}. */
@Command(description = "Writes one light curve of a series for the AAVSO, EXOTIC or AstroImageJ.")
final class ExportCommand extends DiaCommand {
    @Parameters(paramLabel = "DIR", description = "The folder of a series.")
    Path folder = Session.HERE;

    @Option(names = "--source", required = true, paramLabel = "ID", description = "The source's id in lightcurves.csv.")
    String source = "";

    @Option(
            names = "--format",
            required = true,
            paramLabel = "NAME",
            description = "aavso, for the AAVSO's Extended format; or table, which exotic and astroimagej also name.")
    String format = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The file to write.")
    Path output = Session.HERE;

    @Option(names = "--filter", paramLabel = "NAME", description = "Only this filter, as the frames name it.")
    @Nullable
    String filter;

    @Option(names = "--flagged", description = "Keep the rows that have flags.")
    boolean flagged;

    @Option(
            names = "--observer",
            paramLabel = "CODE",
            description = "Your AAVSO observer code. This flag and those below are for aavso.")
    @Nullable
    String observer;

    @Option(names = "--name", paramLabel = "NAME", description = "The star's name at the AAVSO; by default, its id.")
    @Nullable
    String name;

    @Option(names = "--check", paramLabel = "ID", description = "A constant source of the series, as the check star.")
    @Nullable
    String check;

    @Option(
            names = "--chart",
            paramLabel = "TEXT",
            description = "The id of the AAVSO's sequence, or the catalogue's name.")
    @Nullable
    String chart;

    @Option(
            names = "--band",
            paramLabel = "CODE",
            description = "The AAVSO's code of the filter, where its name does not tell.")
    @Nullable
    String band;

    @Option(
            names = "--light",
            paramLabel = "WHICH",
            description =
                    "total, or difference for a transient without its host. By default, total where the reference has a star.")
    @Nullable
    String light;

    @Option(
            names = "--zero-point",
            paramLabel = "MAG",
            description = "A standard zero point, in place of the series' own.")
    @Nullable
    Double zeroPoint;

    @Override
    int run(Session session) {
        Export export = chosen();
        export = flagged ? export.withFlagged() : export;
        export = filter == null ? export : export.withFilter(filter);
        export = name == null ? export : export.withName(name);
        export = check == null ? export : export.withCheckStar(check);
        export = chart == null ? export : export.withChart(chart);
        export = band == null ? export : export.withBand(band);
        export = light == null ? export : export.withLight(light(light));
        export = zeroPoint == null ? export : export.withZeroPoint(zeroPoint);
        ExportResult result = export.write(output, session.destination());
        result.warnings().forEach(session::warn);
        session.say("Wrote", output + ", with " + result.rows() + " observations of " + source);
        return Exit.DONE;
    }

    private Export chosen() {
        return switch (format.toLowerCase(Locale.ROOT)) {
            case "aavso" -> {
                if (observer == null) {
                    throw new ConfigurationException(
                            "the format aavso needs --observer, the code that the AAVSO gave you");
                }
                yield Export.aavso(folder, source, observer);
            }
            case "table", "exotic", "astroimagej" -> Export.table(folder, source);
            default ->
                throw new ConfigurationException(
                        "--format must be aavso, table, exotic or astroimagej, not \"" + format + "\"");
        };
    }

    private static Export.Light light(String word) {
        try {
            return ValueType.choice(Export.Light.class).check(word);
        } catch (ConfigurationException e) {
            throw new ConfigurationException("--light " + e.getMessage(), e);
        }
    }
}
