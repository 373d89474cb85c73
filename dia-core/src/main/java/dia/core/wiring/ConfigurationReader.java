package dia.core.wiring;

import dia.api.ConfigurationException;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.wiring.json.FormatVersion;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonReader;
import dia.core.wiring.json.Place;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Lays files and assignments over one another, the later winning key by key, and reads the outcome as a {@link
 * Configuration}. Every fault is a {@link ConfigurationException} that names its place and key. Immutable.
 *
 * <pre>{@code
 * ConfigurationReader.of(vocabulary).file(path).set("basis.radius=5", folder).read();
 * }</pre>
 */
public final class ConfigurationReader {
    /** Editors use this key to find a schema. */
    static final String SCHEMA_KEY = "$schema";

    private static final Set<String> BULKY_MEMBERS = Set.of("covariance", "kernel");

    private final Vocabulary vocabulary;
    private final Json.Members merged;
    private final List<String> notes;

    private ConfigurationReader(Vocabulary vocabulary, Json.Members merged, List<String> notes) {
        this.vocabulary = vocabulary;
        this.merged = merged;
        this.notes = List.copyOf(notes);
    }

    public static ConfigurationReader of(Vocabulary vocabulary) {
        return new ConfigurationReader(vocabulary, Json.object(), List.of());
    }

    /**
     * Adds a file, whose paths are relative to its folder. Of a file that records a run, with the keys {@code
     * formatVersion} and {@code config}, the second is taken.
     */
    public ConfigurationReader file(Path file) {
        return documentOrRecord(JsonReader.read(file, BULKY_MEMBERS));
    }

    private ConfigurationReader documentOrRecord(Json json) {
        return document(recordedIn(json).orElse(json));
    }

    /** Adds the configuration in a file that records a run, and refuses any other file. */
    public ConfigurationReader record(Path file) {
        return document(recordedIn(JsonReader.read(file, BULKY_MEMBERS))
                .orElseThrow(() -> new ConfigurationException(file
                        + " is not a solution file; give the JSON file that dia wrote beside a difference image")));
    }

    private static Optional<Json> recordedIn(Json document) {
        return document instanceof Json.Members object && FormatVersion.isIn(object)
                ? object.find("config")
                : Optional.empty();
    }

    /** Adds a configuration's text, whose paths are relative to a folder. Messages call it by the given name. */
    public ConfigurationReader text(String json, String name, Path folder) {
        return documentOrRecord(JsonReader.parse(json, Place.of(name, folder.toAbsolutePath())));
    }

    private ConfigurationReader document(Json document) {
        if (!(document instanceof Json.Members object)) {
            throw new ConfigurationException(
                    document.place() + ": a configuration is an object in braces, not " + document.describe());
        }
        Json.Members layer = object.without(SCHEMA_KEY);
        return next(overlay(merged, layer), layer);
    }

    /**
     * Adds {@code key.path=value}. The value is a bare word or number, words with commas between them for a list, or
     * JSON; an object replaces the whole of the old one. A path in it is relative to the folder.
     */
    public ConfigurationReader set(String assignment, Path folder) {
        Place place = Place.of("--set " + assignment, folder.toAbsolutePath());
        int equals = assignment.indexOf('=');
        List<String> path =
                List.of(assignment.substring(0, Math.max(0, equals)).strip().split("\\.", -1));
        if (path.contains("") || path.size() > JsonReader.MAX_DEPTH) {
            throw new ConfigurationException(place + ": write it as key.path=value, as in basis.radius=5");
        }
        String text = assignment.substring(equals + 1).strip();
        boolean isJson = text.startsWith("{") || text.startsWith("[") || text.startsWith("\"");
        Json value = isJson ? JsonReader.parse(text, place) : new Json.Text(text, place);
        return next(assign(merged, path, value, place), assign(Json.object(), path, value, place));
    }

    /** Forgets what has been given so far for a part. */
    public ConfigurationReader without(PartKind<?> kind) {
        return new ConfigurationReader(vocabulary, merged.without(kind.key()), notes);
    }

    /** Forgets what has been given so far for a top-level key. */
    public ConfigurationReader without(Option<?> key) {
        return new ConfigurationReader(vocabulary, merged.without(key.name()), notes);
    }

    /** Lays all that another reader has been given over this one. */
    public ConfigurationReader then(ConfigurationReader later) {
        List<String> both = new ArrayList<>(notes);
        both.addAll(later.notes);
        return new ConfigurationReader(vocabulary, merged, both).next(overlay(merged, later.merged), later.merged);
    }

    private static Json.Members overlay(Json.Members base, Json.Members layer) {
        Json.Members result = base;
        for (Json.Member member : layer.members()) {
            Json value = member.value();
            if (value instanceof Json.Members upper
                    && base.find(member.name()).orElse(Json.NULL) instanceof Json.Members lower) {
                value = overlay(lower, upper);
            }
            result = result.with(new Json.Member(member.name(), value, member.place()));
        }
        return result;
    }

    private static Json.Members assign(Json.Members base, List<String> path, Json value, Place place) {
        String name = path.get(0);
        Json old = base.find(name).orElse(Json.NULL);
        if (name.contains("[") || (path.size() > 1 && old instanceof Json.Items)) {
            throw new ConfigurationException(place + ": one item of a list cannot be set; give the whole list as JSON");
        }
        if (path.size() == 1) {
            return base.with(new Json.Member(name, value, place));
        }
        Json.Members inner = old instanceof Json.Members object ? object : new Json.Members(List.of(), place);
        Place at = base.members().stream()
                .filter(member -> member.name().equalsIgnoreCase(name))
                .map(Json.Member::place)
                .findFirst()
                .orElse(place);
        return base.with(new Json.Member(name, assign(inner, path.subList(1, path.size()), value, place), at));
    }

    /** Where a layer changes a part's type, earlier options that only the old type has are dropped with a note. */
    private ConfigurationReader next(Json.Members result, Json.Members layer) {
        Json.Members kept = result;
        List<String> allNotes = new ArrayList<>(notes);
        for (PartKind<?> kind : vocabulary.kinds()) {
            Optional<Plugin> before = installedType(kind, section(merged, kind));
            Optional<Plugin> after = installedType(kind, section(result, kind));
            if (before.isEmpty() || after.isEmpty()) {
                continue;
            }
            for (Json.Member member : section(result, kind).members()) {
                String name = member.name();
                if (before.get().option(name).isPresent()
                        && after.get().option(name).isEmpty()
                        && section(layer, kind).find(name).isEmpty()) {
                    kept = kept.with(kind.key(), section(kept, kind).without(name));
                    allNotes.add(kind + "." + name + " (" + member.place() + ") is ignored: it is an option of \""
                            + before.get().name() + "\", and " + kind + ".type was changed to \""
                            + after.get().name() + "\"");
                }
            }
        }
        return new ConfigurationReader(vocabulary, kept, allNotes);
    }

    private static Json.Members section(Json.Members json, PartKind<?> kind) {
        return json.find(kind.key()).orElse(Json.NULL) instanceof Json.Members object ? object : Json.object();
    }

    private Optional<Plugin> installedType(PartKind<?> kind, Json.Members section) {
        String type = section.find(Plugin.TYPE).orElse(Json.NULL) instanceof Json.Text text
                ? text.value().strip()
                : vocabulary.defaultType(kind).orElse("");
        return vocabulary.plugins().find(kind, type);
    }

    /** Checks every key and value. */
    public Configuration read() {
        List<String> partKeys = new ArrayList<>();
        Map<PartKind<?>, Configuration.Section> sections = new LinkedHashMap<>();
        for (PartKind<?> kind : vocabulary.kinds()) {
            partKeys.add(kind.key());
            Optional<Json> section = merged.find(kind.key());
            if (section.isPresent()) {
                sections.put(kind, readSection(kind, section.get()));
            }
        }
        Options values = ValueReader.members(merged, vocabulary.plainKeys(), "", partKeys, "a configuration");
        Configuration configuration = new Configuration(vocabulary, values, Map.of(), notes);
        for (Map.Entry<PartKind<?>, Configuration.Section> section : sections.entrySet()) {
            configuration = configuration.with(section.getKey(), section.getValue());
        }
        return configuration;
    }

    private Configuration.Section readSection(PartKind<?> kind, Json json) {
        if (!(json instanceof Json.Members object)) {
            throw ValueReader.fault(
                    json.place(),
                    kind.key(),
                    "must be an object, not " + json.describe() + "; the name of a " + kind + " goes in " + kind
                            + ".type");
        }
        Optional<Json> type = object.find(Plugin.TYPE);
        Plugin plugin = type.isPresent()
                ? readType(kind, type.get())
                : at(json.place(), () -> Configuration.defaultPlugin(vocabulary, kind));
        List<Option<?>> keys = vocabulary.sectionKeys(plugin);
        String owner = plugin + (type.isPresent() ? "" : ", the default type,");
        Options values = ValueReader.members(object, keys, kind + ".", List.of(Plugin.TYPE), owner);
        return new Configuration.Section(type.isPresent() ? Optional.of(plugin) : Optional.empty(), values);
    }

    private Plugin readType(PartKind<?> kind, Json type) {
        if (!(type instanceof Json.Text name)) {
            throw ValueReader.fault(type.place(), kind + ".type", "must be a name, not " + type.describe());
        }
        return at(
                type.place(), () -> vocabulary.plugins().get(kind, name.value().strip()));
    }

    private static Plugin at(Place place, Supplier<Plugin> lookup) {
        try {
            return lookup.get();
        } catch (ConfigurationException e) {
            throw new ConfigurationException(place + ": " + e.getMessage(), e);
        }
    }
}
