package dia.pipeline.export;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.pipeline.table.CsvRow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One source's rows in a series' folder, with what the folder's other tables say of them. An older folder lacks some. */
final class StoredCurve {
    /** The usual limit of surveys, in errors, and that of the folder's mag_limit. */
    static final double DETECTION = 5;

    static final double JD_OF_MJD = 2_400_000.5;

    private static final int NAMES_SHOWN = 8;

    final String id;
    final List<CsvRow> rows;
    private final Path folder;
    private final Map<String, CsvRow> frames = new HashMap<>();

    StoredCurve(Path folder, String id) {
        this.folder = folder;
        this.id = id;
        Path file = folder.resolve("lightcurves.csv");
        if (!Files.isRegularFile(file)) {
            throw new DataException(folder + " holds no lightcurves.csv; name the folder that dia series wrote");
        }
        Set<String> others = new LinkedHashSet<>();
        rows = CsvRow.read(file, List.of("id", "file", "mjd", "flux", "flux_err", "flags"), row -> {
            if (others.size() <= NAMES_SHOWN) {
                others.add(row.text("id"));
            }
            return row.text("id").equals(id);
        });
        if (rows.isEmpty()) {
            throw new ConfigurationException(file + " has no source \"" + id + "\"; it has "
                    + (others.isEmpty()
                            ? "none"
                            : others.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", ")))
                    + (others.size() > NAMES_SHOWN ? " and more" : ""));
        }
        table("frames.csv", any -> true).forEach(frame -> {
            frames.putIfAbsent(frame.text("file"), frame);
            frames.put(frame.text("file") + "\n" + frame.text("filter"), frame);
        });
    }

    /** The tables that an export must not replace. */
    static List<Path> files(Path folder) {
        return Stream.of(
                        "lightcurves.csv",
                        "frames.csv",
                        "summary.csv",
                        "zeropoints.csv",
                        "candidates.csv",
                        "comparison.csv",
                        "series.json")
                .map(folder::resolve)
                .toList();
    }

    private List<CsvRow> table(String name, Predicate<CsvRow> wanted) {
        Path file = folder.resolve(name);
        return Files.exists(file) ? CsvRow.read(file, List.of(), wanted) : List.of();
    }

    Optional<CsvRow> frame(CsvRow row) {
        return Optional.ofNullable(
                frames.getOrDefault(row.text("file") + "\n" + row.text("filter"), frames.get(row.text("file"))));
    }

    String filter(CsvRow row) {
        return row.text("filter").isEmpty()
                ? frame(row).map(frame -> frame.text("filter")).orElse("")
                : row.text("filter");
    }

    /** In the order of their first rows. */
    List<String> filters() {
        return rows.stream().map(this::filter).distinct().toList();
    }

    List<CsvRow> in(String filter) {
        return rows.stream().filter(row -> filter(row).equals(filter)).toList();
    }

    /** The row of zeropoints.csv for a filter. The only one there holds for frames that name none. */
    Optional<CsvRow> calibration(String filter) {
        List<CsvRow> all = table("zeropoints.csv", any -> true);
        return all.stream()
                .filter(row -> row.text("filter").equals(filter)
                        || (all.size() == 1
                                && (filter.isEmpty() || row.text("filter").isEmpty())))
                .findFirst();
    }

    /** Whether the reference has a star there in any filter; empty if the folder does not say. */
    Optional<Boolean> isOnStar() {
        return table(
                        "summary.csv",
                        row -> row.text("id").equals(id) && !row.text("on_star").isEmpty())
                .stream()
                .map(row -> row.number("on_star") != 0)
                .reduce(Boolean::logicalOr);
    }
}
