package dia.pipeline.folder;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.io.Window;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.JsonWriter;
import dia.core.wiring.json.Place;
import dia.pipeline.store.ChannelKey;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What all results in a folder rest on: the settings, the files that they name, and the reference. It is stored as
 * {@code series.json}, which {@code --config} can read, and again in the state folder.
 *
 * @param version of dia, when the series was begun
 * @param anchor that of a stack; empty if the reference was given
 * @param key empty in a folder of release 0.1.0, which has one channel
 */
record Manifest(
        String version,
        Settings settings,
        Reference reference,
        Optional<Fingerprint> anchor,
        List<Member> members,
        Optional<ChannelKey> key) {
    /** A frame of the stack. */
    record Member(Fingerprint input, double weight) {}

    /**
     * The image that is subtracted: the user's, or the stack in the folder.
     *
     * @param pixels see {@link Checksums#pixels}; empty in a folder of release 0.1.0
     * @param copy the content of the folder's copy of the user's image; otherwise, and in such a folder, empty
     */
    record Reference(Fingerprint file, String pixels, String copy) {}

    Manifest with(Settings otherSettings, Reference otherReference) {
        return new Manifest(version, otherSettings, otherReference, anchor, members, key);
    }

    /** A frame's share of the reference; zero if it is not in it. */
    double weightOf(FrameRecord frame) {
        return members.stream()
                .filter(member -> member.input().content().equals(frame.firstContent())
                        && member.input()
                                .location()
                                .part()
                                .equals(frame.input().location().part()))
                .mapToDouble(Member::weight)
                .findFirst()
                .orElse(0);
    }

    /** Writes each copy that does not already say the same. */
    void write(FolderLayout layout) {
        String text = text(layout.root());
        for (Path file : List.of(layout.manifest(), layout.manifestBackup())) {
            if (!FolderFiles.text(file).equals(Optional.of(text))) {
                FolderFiles.writeDurably(file, text);
            }
        }
    }

    private String text(Path folder) {
        Json.Members json = StoredJson.document()
                .with("version", version)
                .with("config", JsonReader.parse(settings.json(), Place.NOWHERE))
                .with(
                        "reference",
                        reference
                                .file()
                                .toJson(folder)
                                .with("pixels", reference.pixels())
                                .with("copy", reference.copy()));
        Json.Members keyed =
                key.map(channel -> json.with("channel", toJson(channel))).orElse(json);
        return JsonWriter.document(anchor.map(frame -> keyed.with("anchor", frame.toJson(folder)))
                .orElse(keyed)
                .with(
                        "stacked",
                        Json.array(
                                members, member -> member.input().toJson(folder).with("weight", member.weight())))
                .with("files", Json.array(settings.files(), file -> file.toJson(folder))));
    }

    /**
     * Empty if the file is missing or damaged.
     *
     * @throws ConfigurationException if it is from a later release
     */
    static Optional<Manifest> read(Path file, Path folder) {
        return StoredJson.read(file, json -> {
            StoredJson reference = json.object("reference");
            return new Manifest(
                    json.text("version"),
                    new Settings(
                            JsonWriter.document(json.object("config").members()),
                            json.objects("files").stream()
                                    .map(named -> Fingerprint.from(named, folder))
                                    .toList()),
                    new Reference(
                            Fingerprint.from(reference, folder),
                            reference.findText("pixels").orElse(""),
                            reference.findText("copy").orElse("")),
                    json.findObject("anchor").map(frame -> Fingerprint.from(frame, folder)),
                    json.objects("stacked").stream()
                            .map(member -> new Member(Fingerprint.from(member, folder), member.number("weight")))
                            .toList(),
                    json.findObject("channel").map(Manifest::keyIn));
        });
    }

    /** The channel's, or else its copy. */
    static Optional<Manifest> either(FolderLayout layout) {
        return read(layout.manifest(), layout.root()).or(() -> read(layout.manifestBackup(), layout.root()));
    }

    /**
     * The channel's, which is written again from its copy if need be.
     *
     * @throws ConfigurationException if both are lost
     */
    static Manifest restored(FolderLayout layout, Consumer<String> warn) {
        return read(layout.manifest(), layout.root()).orElseGet(() -> {
            Manifest copy = either(layout).orElseThrow(() -> lost(layout));
            ReplacedFiles.setAside(layout, List.of(layout.manifest()));
            copy.write(layout);
            warn.accept(layout.manifest() + " was damaged or missing, and is restored from its copy");
            return copy;
        });
    }

    private static Json.Members toJson(ChannelKey key) {
        Json.Members json = Json.object().with("filter", key.filter());
        return key.extent()
                .map(box -> json.with("chip", key.chip())
                        .with(
                                "extent",
                                Json.object()
                                        .with("left", box.left())
                                        .with("top", box.top())
                                        .with("width", box.size().width())
                                        .with("height", box.size().height())))
                .orElse(json);
    }

    private static ChannelKey keyIn(StoredJson json) {
        return new ChannelKey(
                json.text("filter"),
                json.findText("chip").orElse(""),
                json.findObject("extent")
                        .map(box -> new Window(
                                (int) box.number("left"),
                                (int) box.number("top"),
                                new Grid((int) box.number("width"), (int) box.number("height")))));
    }

    static ConfigurationException lost(FolderLayout layout) {
        return new ConfigurationException(
                layout.manifest()
                        + " is damaged or missing, so the settings of the results beside it are not known; restore it from a backup, or choose another folder. Nothing has been deleted");
    }

    /** The refusal of a run whose results would not be comparable with those in the folder. */
    static ConfigurationException mismatch(FolderLayout layout, String change) {
        return new ConfigurationException(layout.root() + " holds a series that was made otherwise: " + change
                + ". Undo that to go on with it, or choose another folder; --overwrite deletes it and begins again");
    }
}
