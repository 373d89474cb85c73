package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.core.wiring.json.FormatVersion;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the members of an object that a series stored in one of its files. */
record Fields(Path file, Json.Members members) {
    /** @throws ConfigurationException if the file is not such a document, or is from a later release */
    static Fields read(Path file) {
        if (JsonReader.read(file, Set.of()) instanceof Json.Members members && FormatVersion.isIn(members)) {
            return new Fields(file, members);
        }
        throw damaged(file, FormatVersion.KEY);
    }

    static Json.Members document() {
        return Json.object().with(FormatVersion.KEY, FormatVersion.CURRENT);
    }

    private static ConfigurationException damaged(Path file, String name) {
        return new ConfigurationException(file + " is damaged, or is not a series' file: \"" + name
                + "\" is missing or wrong; choose another folder, or give --overwrite to begin again");
    }

    String text(String name) {
        if (members.find(name).orElse(Json.NULL) instanceof Json.Text text) {
            return text.value();
        }
        throw damaged(file, name);
    }

    /** NaN for null. */
    double number(String name) {
        return members.find(name).orElseThrow(() -> damaged(file, name)) instanceof Json.Numeral number
                ? number.value()
                : Double.NaN;
    }

    Optional<Fields> object(String name) {
        return members.find(name).orElse(Json.NULL) instanceof Json.Members inner
                ? Optional.of(new Fields(file, inner))
                : Optional.empty();
    }

    Fields required(String name) {
        return object(name).orElseThrow(() -> damaged(file, name));
    }

    List<Fields> objects(String name) {
        if (members.find(name).orElse(Json.NULL) instanceof Json.Items list
                && list.items().stream().allMatch(Json.Members.class::isInstance)) {
            return list.items().stream()
                    .map(item -> new Fields(file, (Json.Members) item))
                    .toList();
        }
        throw damaged(file, name);
    }

    /** Reads what {@link #of(ImageLocation)} wrote. */
    ImageLocation location() {
        Path path = Path.of(text("file"));
        return members.find("part").isPresent() ? ImageLocation.of(path, text("part")) : ImageLocation.of(path);
    }

    static Json.Members of(ImageLocation location) {
        Json.Members json = Json.object().with("file", location.file().toString());
        return location.part().map(part -> json.with("part", part)).orElse(json);
    }
}
