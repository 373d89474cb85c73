package dia.core.wiring;

import dia.api.plugin.Option;
import dia.api.plugin.ValueType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A vocabulary with a key of every kind, and a configuration that uses it. */
final class Settings {
    static final Option<String> NOTE = Option.text("note", "Any text.");
    static final Option<Path> LOG = Option.file("log", "Any file.");
    static final Option<Boolean> DRY = Option.flag("dry", "Any flag.");
    static final Option<List<Integer>> NIGHTS = Option.list("nights", "Any list.", ValueType.integer(1, 9));

    static final Vocabulary VOCABULARY = Vocabulary.of(Plugins.installed())
            .withDefaultType(PartKind.BASIS, "delta")
            .withKeys(NOTE, LOG, DRY, NIGHTS);

    static final String TEXT = """
            {
              "basis": {"type": "delta", "radius": 3, "shape": "square"},
              "degrees": {"scale": 0, "functions": [{"first": 2, "last": 5, "degree": 1}]},
              "noise": {"type": "ccd", "gain": 0.5, "readNoise": 5, "flat": "flat.fits[SCI]"},
              "fit": {"iterations": 2, "clip": null},
              "note": "Año de α Cen, 🔭",
              "log": "logs/tonight.txt",
              "dry": true,
              "nights": [1, 2]
            }
            """;

    private Settings() {}

    static ConfigurationReader reader() {
        return ConfigurationReader.of(VOCABULARY);
    }

    static ConfigurationReader given(String json) {
        return reader().text(json, "c.json", Path.of("night"));
    }

    static Configuration saved(Path folder, byte[] bytes) {
        try {
            return reader().file(Files.write(folder.resolve("c.json"), bytes)).read();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
