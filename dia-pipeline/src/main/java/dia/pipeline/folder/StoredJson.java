package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.core.wiring.json.FormatVersion;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.Place;
import dia.pipeline.project.ProjectPaths;
import java.nio.file.Path;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.function.Function;

/** An object in one of the folder's JSON files. A member that is missing or of another kind makes the file damaged. */
record StoredJson(Json.Members members) {
    /**
     * Empty if the file is missing or damaged.
     *
     * @throws ConfigurationException if it is from a later release
     */
    static <T> Optional<T> read(Path file, Function<StoredJson, T> reader) {
        try {
            return FolderFiles.text(file)
                    .flatMap(text -> parse(text, file))
                    .filter(FormatVersion::isIn)
                    .map(StoredJson::new)
                    .map(reader);
        } catch (NoSuchElementException damaged) {
            return Optional.empty();
        }
    }

    private static Optional<Json.Members> parse(String text, Path file) {
        try {
            Json json = JsonReader.parse(
                    ProjectPaths.printable(text.replace("\uFEFF", "")), Place.of(file.toString(), Path.of("")));
            return json instanceof Json.Members object ? Optional.of(object) : Optional.empty();
        } catch (ConfigurationException damaged) {
            return Optional.empty();
        }
    }

    static Json.Members document() {
        return Json.object().with(FormatVersion.KEY, FormatVersion.CURRENT);
    }

    Optional<String> findText(String name) {
        return members.find(name).orElse(Json.NULL) instanceof Json.Text text
                ? Optional.of(text.value())
                : Optional.empty();
    }

    String text(String name) {
        return findText(name).orElseThrow();
    }

    /** NaN for null. */
    double number(String name) {
        return members.find(name).orElseThrow() instanceof Json.Numeral number ? number.value() : Double.NaN;
    }

    Optional<StoredJson> findObject(String name) {
        return members.find(name).orElse(Json.NULL) instanceof Json.Members inner
                ? Optional.of(new StoredJson(inner))
                : Optional.empty();
    }

    StoredJson object(String name) {
        return findObject(name).orElseThrow();
    }

    List<StoredJson> objects(String name) {
        if (members.find(name).orElse(Json.NULL) instanceof Json.Items list
                && list.items().stream().allMatch(Json.Members.class::isInstance)) {
            return list.items().stream()
                    .map(item -> new StoredJson((Json.Members) item))
                    .toList();
        }
        throw new NoSuchElementException(name);
    }
}
