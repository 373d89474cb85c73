package dia.core.wiring;

import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.wiring.json.JsonWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Every key that a configuration may hold: a section for each {@link PartKind} with its plug-ins' options, the {@link
 * FitKeys}, and whatever the caller adds. Immutable.
 */
public final class Vocabulary {
    private final Plugins plugins;
    private final List<Option<?>> keys;
    private final List<PartKind<?>> kinds;
    private final Map<PartKind<?>, String> defaultTypes;
    private final Map<PartKind<?>, List<Option<?>>> shared;

    private Vocabulary(
            Plugins plugins,
            List<Option<?>> keys,
            List<PartKind<?>> kinds,
            Map<PartKind<?>, String> defaultTypes,
            Map<PartKind<?>, List<Option<?>>> shared) {
        this.plugins = plugins;
        this.keys = List.copyOf(keys);
        this.kinds = List.copyOf(kinds);
        this.defaultTypes = Map.copyOf(defaultTypes);
        this.shared = Map.copyOf(shared);
    }

    /** The plug-ins' and the fit's keys. No part has a default type yet, but the variation, which is polynomial. */
    public static Vocabulary of(Plugins plugins) {
        return new Vocabulary(
                plugins,
                List.of(FitKeys.DEGREES, FitKeys.FIT),
                PartKind.all(),
                Map.of(PartKind.VARIATION, "polynomial"),
                Map.of());
    }

    /** Adds top-level keys. */
    public Vocabulary withKeys(Option<?>... more) {
        List<Option<?>> all = new ArrayList<>(keys);
        for (Option<?> key : more) {
            if (Names.find(all, key.name()).isPresent() || partNamed(key.name()).isPresent()) {
                throw new IllegalArgumentException("the key \"" + key.name() + "\" is declared already");
            }
            all.add(key);
        }
        return new Vocabulary(plugins, all, kinds, defaultTypes, shared);
    }

    /**
     * Adds a stage's section, which is also a top-level group.
     *
     * @param group named as the stage is. It has the default type's options, and keys that hold whatever the type
     */
    public Vocabulary withStage(PartKind<?> stage, String defaultType, Option<Options> group) {
        if (!stage.isStage() || !stage.key().equals(group.name())) {
            throw new IllegalArgumentException("\"" + group + "\" is not the group of the stage \"" + stage + "\"");
        }
        List<PartKind<?>> more = new ArrayList<>(kinds);
        more.add(stage);
        Vocabulary result = new Vocabulary(plugins, withKeys(group).keys, more, defaultTypes, shared)
                .withDefaultType(stage, defaultType);
        Plugin usual = plugins.get(stage, defaultType);
        for (Option<?> key : group.type().members()) {
            result = usual.option(key.name()).isPresent() ? result : result.withSharedKey(stage, key);
        }
        return result;
    }

    /** The plug-in that is used where a configuration names none. */
    public Vocabulary withDefaultType(PartKind<?> kind, String type) {
        Map<PartKind<?>, String> types = new HashMap<>(defaultTypes);
        types.put(kind, type);
        return new Vocabulary(plugins, keys, kinds, types, shared);
    }

    /**
     * Adds a key that a part's section holds whatever its type. The caller acts on it, and the plug-in does not.
     *
     * @throws dia.api.ConfigurationException if a plug-in has an option of that name
     */
    public Vocabulary withSharedKey(PartKind<?> kind, Option<?> key) {
        for (Plugin plugin : plugins.of(kind)) {
            if (plugin.option(key.name()).isPresent()) {
                throw plugin.fault("declares an option \"" + key.name() + "\", a name that is already taken");
            }
        }
        List<Option<?>> options = new ArrayList<>(sharedKeys(kind));
        options.add(key);
        Map<PartKind<?>, List<Option<?>>> more = new HashMap<>(shared);
        more.put(kind, List.copyOf(options));
        return new Vocabulary(plugins, keys, kinds, defaultTypes, more);
    }

    public Plugins plugins() {
        return plugins;
    }

    /** Everything that {@code type} chooses: the parts of a fit, and then the stages. */
    public List<PartKind<?>> kinds() {
        return kinds;
    }

    /** The top-level keys, apart from the parts' sections. A stage's section is among them as a group. */
    public List<Option<?>> keys() {
        return keys;
    }

    /** The {@link #keys} that are no stage's section. */
    public List<Option<?>> plainKeys() {
        List<Option<?>> plain = new ArrayList<>(keys);
        for (PartKind<?> kind : kinds) {
            plain.removeIf(key -> key.name().equals(kind.key()));
        }
        return List.copyOf(plain);
    }

    /** Options are told apart by name, so this reaches the values of a stage's group. */
    static Option<Options> groupOf(PartKind<?> stage) {
        return Option.group(stage.key(), stage.description());
    }

    public Optional<String> defaultType(PartKind<?> kind) {
        return Optional.ofNullable(defaultTypes.get(kind));
    }

    public List<Option<?>> sharedKeys(PartKind<?> kind) {
        return shared.getOrDefault(kind, List.of());
    }

    /** A JSON Schema (draft 2020-12) of the configuration, in which names have their declared letter case. */
    public String toJsonSchema() {
        return Schema.of(this);
    }

    /** An option's default as a configuration file would give it, if it has one. */
    public static Optional<String> defaultAsJson(Option<?> option) {
        return option.defaultValue().map(value -> JsonWriter.line(ValueWriter.value(option.type(), value)));
    }

    /** The keys of a section whose type is this plug-in. */
    List<Option<?>> sectionKeys(Plugin plugin) {
        List<Option<?>> all = new ArrayList<>(plugin.options());
        all.addAll(sharedKeys(plugin.kind()));
        return all;
    }

    static Optional<PartKind<?>> partNamed(String name) {
        for (PartKind<?> kind : PartKind.all()) {
            if (kind.key().equalsIgnoreCase(name)) {
                return Optional.of(kind);
            }
        }
        return Optional.empty();
    }
}
