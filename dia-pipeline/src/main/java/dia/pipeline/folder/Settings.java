package dia.pipeline.folder;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.JsonWriter;
import dia.core.wiring.json.Place;
import dia.pipeline.configuration.CatalogKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.ephemeris.SiteKeys;
import dia.pipeline.periods.PeriodKeys;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A series' settings as its folder stores them. A file that they name is the same if its content is, wherever it lies.
 *
 * @param json what was given, with paths that hold from the folder
 * @param files those that it names
 */
record Settings(String json, List<Fingerprint> files) {
    /** Only the tables depend on these, and every run writes them anew. */
    private static final List<String> OF_TABLES = Stream.concat(
                    Stream.of(SiteKeys.SITE, SiteKeys.POINTING, PeriodKeys.PERIODS)
                            .map(Option::name),
                    Stream.of(CatalogKeys.BAND, CatalogKeys.COMPARISON, CatalogKeys.DETREND)
                            .map(key -> SeriesKeys.PHOTOMETRY.name() + "." + key.name()))
            .toList();

    static Settings of(Configuration configuration, FolderLayout layout, ProjectPaths paths) {
        List<Path> named = named(configuration);
        return new Settings(
                paths.portable(configuration.givenAsJson(), named, layout.root()),
                named.stream()
                        .map(ImageLocation::of)
                        .map(file -> Fingerprint.of(file, paths.isRelative(file)))
                        .toList());
    }

    private static List<Path> named(Configuration configuration) {
        return configuration.files().stream().distinct().toList();
    }

    /**
     * How other settings differ from these. A key that is left out may be measured, so giving it is a change even if
     * the value is its default.
     *
     * @throws DataException if a file that they name is missing
     */
    Optional<String> change(Configuration asked, FolderLayout layout) {
        Configuration stored = ConfigurationReader.of(asked.vocabulary())
                .text(json, layout.manifest().toString(), layout.root())
                .read();
        for (Path file : named(asked)) {
            if (!Files.exists(file)) {
                throw new DataException(file + ", which the settings name, is missing; check its path and its disk");
            }
        }
        Comparison comparison = new Comparison(named(stored), named(asked));
        return comparison
                .of(stored.toJson(), asked.toJson())
                .or(() -> comparison.of(
                        stored.without(Keys.PRESET).givenAsJson(),
                        asked.without(Keys.PRESET).givenAsJson()));
    }

    /** Compares two configurations key by key. */
    private final class Comparison {
        private final List<Path> before;
        private final List<Path> now;

        Comparison(List<Path> before, List<Path> now) {
            this.before = before;
            this.now = now;
        }

        Optional<String> of(String stored, String asked) {
            Map<String, Json> old = flattened(stored);
            Map<String, Json> fresh = flattened(asked);
            TreeSet<String> keys = new TreeSet<>(old.keySet());
            keys.addAll(fresh.keySet());

            keys.removeIf(key -> OF_TABLES.stream().anyMatch(name -> key.equals(name) || key.startsWith(name + ".")));
            // A run suggests this when it sees a header's zero point.
            keys.removeIf(key -> key.endsWith("." + SeriesKeys.ZERO_POINT.name())
                    && text(fresh, key).equals(JsonWriter.line(Json.of(CatalogKeys.FROM_HEADER))));
            return keys.stream()
                    .flatMap(key -> change(key, text(old, key), text(fresh, key)).stream())
                    .reduce((first, second) -> first + ", " + second);
        }

        private Optional<String> change(String key, String was, String is) {
            Map<Path, String> contents = new HashMap<>();
            String old = ProjectPaths.replace(
                    was,
                    before,
                    file -> fingerprint(file).map(Fingerprint::content).orElse(""));
            for (Path file : now) {
                if (!ProjectPaths.replace(is, List.of(file), any -> "").equals(is)) {
                    contents.put(file, content(file));
                }
            }
            if (old.equals(ProjectPaths.replace(is, now, file -> contents.getOrDefault(file, "")))) {
                return Optional.empty();
            }
            return Optional.of(
                    contents.isEmpty() || old.equals(was)
                            ? key + " was " + was + " and is now " + is
                            : key + " is now " + is + ", and that file has changed or is another");
        }

        /** By its place, or, if that went through a link that is gone, by its rank. */
        private Optional<Fingerprint> fingerprint(Path stored) {
            ImageLocation place = FrameNames.identity(ImageLocation.of(stored));
            return files.stream()
                    .filter(file -> file.location().equals(place))
                    .findFirst()
                    .or(() -> IntStream.range(0, Math.min(files.size(), before.size()))
                            .filter(k -> before.get(k).equals(stored))
                            .mapToObj(files::get)
                            .findFirst());
        }

        /** That of the stored file that it is, or else its own path. */
        private String content(Path asked) {
            return files.stream()
                    .filter(file -> file.matches(ImageLocation.of(asked)))
                    .map(Fingerprint::content)
                    .findFirst()
                    .orElse(asked.toString());
        }
    }

    private static String text(Map<String, Json> values, String key) {
        return Optional.ofNullable(values.get(key)).map(JsonWriter::line).orElse("not set");
    }

    private static Map<String, Json> flattened(String json) {
        Map<String, Json> values = new TreeMap<>();
        flatten("", JsonReader.parse(json, Place.NOWHERE), values);
        return values;
    }

    private static void flatten(String path, Json value, Map<String, Json> into) {
        if (value instanceof Json.Members object) {
            object.members()
                    .forEach(member ->
                            flatten((path.isEmpty() ? "" : path + ".") + member.name(), member.value(), into));
        } else {
            into.put(path, value);
        }
    }
}
