package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.JsonWriter;
import dia.core.wiring.json.Place;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Version;
import dia.pipeline.stack.Stack;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What all results in a folder rest on: the settings, the files that they name, and the reference. It is stored as
 * {@code series.json}, which {@code --config} can read.
 *
 * @param reference the image that is subtracted: the user's, or the stack in the folder
 * @param anchor that of a stack; empty if the reference was given
 */
record Manifest(Fingerprint reference, Optional<Fingerprint> anchor, List<Member> members, List<Fingerprint> named) {
    /** A frame of the stack. */
    record Member(Fingerprint input, double weight) {}

    static Manifest ofGiven(ImageLocation reference, Configuration configuration) {
        return new Manifest(Fingerprint.of(reference), Optional.empty(), List.of(), named(configuration));
    }

    static Manifest ofStack(Stack stack, SeriesFolder folder, Configuration configuration) {
        return new Manifest(
                Fingerprint.of(ImageLocation.of(folder.reference())),
                Optional.of(Fingerprint.of(stack.anchor())),
                stack.members().stream()
                        .map(member -> new Member(Fingerprint.of(member.location()), member.weight()))
                        .toList(),
                named(configuration));
    }

    private static List<Fingerprint> named(Configuration configuration) {
        return configuration.files().stream()
                .distinct()
                .map(ImageLocation::of)
                .map(Fingerprint::of)
                .toList();
    }

    String text(Configuration configuration) {
        Json.Members json = Fields.document()
                .with("version", Version.current())
                .with("config", parsed(configuration.givenAsJson()))
                .with("reference", reference.toJson());
        return JsonWriter.document(anchor.map(frame -> json.with("anchor", frame.toJson()))
                .orElse(json)
                .with(
                        "stacked",
                        Json.array(members, member -> member.input().toJson().with("weight", member.weight())))
                .with("files", Json.array(named, Fingerprint::toJson)));
    }

    private static Json parsed(String configuration) {
        return JsonReader.parse(configuration, Place.NOWHERE);
    }

    /**
     * Reads a folder's manifest for a run that goes on with it.
     *
     * @throws ConfigurationException if the run's results would not be comparable with those in the folder
     */
    static Manifest resume(SeriesFolder folder, SeriesRequest request, Configuration configuration) {
        Fields fields = Fields.read(folder.manifest());
        Manifest manifest = new Manifest(
                Fingerprint.from(fields.required("reference")),
                fields.object("anchor").map(Fingerprint::from),
                fields.objects("stacked").stream()
                        .map(member -> new Member(Fingerprint.from(member), member.number("weight")))
                        .toList(),
                fields.objects("files").stream().map(Fingerprint::from).toList());
        Configuration stored = ConfigurationReader.of(configuration.vocabulary())
                .record(folder.manifest())
                .read();
        Optional<String> change = difference(stored, configuration).or(() -> manifest.change(folder, request));
        if (change.isPresent()) {
            throw new ConfigurationException(folder.root() + " holds a series that was made otherwise: " + change.get()
                    + ". Undo that to go on with it, choose another folder, or give --overwrite to begin again");
        }
        return manifest;
    }

    /** A key that is left out may be measured, so giving it is a change even if the value is its default. */
    private static Optional<String> difference(Configuration stored, Configuration asked) {
        return difference(stored.toJson(), asked.toJson())
                .or(() -> difference(
                        stored.without(Keys.PRESET).givenAsJson(),
                        asked.without(Keys.PRESET).givenAsJson()));
    }

    private static Optional<String> difference(String stored, String asked) {
        Map<String, String> before = new TreeMap<>();
        Map<String, String> now = new TreeMap<>();
        flatten("", parsed(stored), before);
        flatten("", parsed(asked), now);
        TreeSet<String> keys = new TreeSet<>(before.keySet());
        keys.addAll(now.keySet());
        return keys.stream()
                .filter(key -> !before.getOrDefault(key, "").equals(now.getOrDefault(key, "")))
                .map(key -> key + " was " + before.getOrDefault(key, "not set") + " and is now "
                        + now.getOrDefault(key, "not set"))
                .reduce((first, second) -> first + ", " + second);
    }

    private static void flatten(String path, Json value, Map<String, String> into) {
        if (value instanceof Json.Members object) {
            object.members()
                    .forEach(member ->
                            flatten((path.isEmpty() ? "" : path + ".") + member.name(), member.value(), into));
        } else {
            into.put(path, JsonWriter.line(value));
        }
    }

    private Optional<String> change(SeriesFolder folder, SeriesRequest request) {
        if (anchor.isEmpty()) {
            if (request.reference.filter(reference::matches).isEmpty()) {
                return Optional.of("its reference was " + reference.location() + ", and "
                        + request.reference
                                .map(now -> now + " is not the same image")
                                .orElse("none is given now"));
            }
        } else if (request.reference.isPresent()) {
            return Optional.of("its reference was built from frames, and now one is given");
        } else if (!reference.matches(ImageLocation.of(folder.reference()))) {
            return Optional.of(folder.reference() + " has been changed or removed");
        } else if (request.anchor.isPresent() && !anchor.get().matches(request.anchor.get())) {
            return Optional.of("its anchor was " + anchor.get().location() + ", and " + request.anchor.get()
                    + " is not the same image");
        }
        return members.stream()
                .map(Member::input)
                .filter(Fingerprint::isReplaced)
                .map(input -> input.location() + ", which is in its reference, has changed")
                .findFirst()
                .or(() -> named.stream()
                        .filter(Fingerprint::isReplaced)
                        .map(input -> input.location() + ", which the settings name, has changed")
                        .findFirst());
    }
}
