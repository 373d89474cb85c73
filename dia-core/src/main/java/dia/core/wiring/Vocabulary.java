package dia.core.wiring;

import dia.api.plugin.Option;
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
    private final Map<PartKind<?>, String> defaultTypes;
    private final Map<PartKind<?>, List<Option<?>>> shared;

    private Vocabulary(
            Plugins plugins,
            List<Option<?>> keys,
            Map<PartKind<?>, String> defaultTypes,
            Map<PartKind<?>, List<Option<?>>> shared) {
        this.plugins = plugins;
        this.keys = List.copyOf(keys);
        this.defaultTypes = Map.copyOf(defaultTypes);
        this.shared = Map.copyOf(shared);
    }

    /** The plug-ins' and the fit's keys. No part has a default type yet. */
    public static Vocabulary of(Plugins plugins) {
        return new Vocabulary(plugins, List.of(FitKeys.DEGREES, FitKeys.FIT), Map.of(), Map.of());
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
        return new Vocabulary(plugins, all, defaultTypes, shared);
    }

    /** The plug-in that is used where a configuration names none. */
    public Vocabulary withDefaultType(PartKind<?> kind, String type) {
        Map<PartKind<?>, String> types = new HashMap<>(defaultTypes);
        types.put(kind, type);
        return new Vocabulary(plugins, keys, types, shared);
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
        return new Vocabulary(plugins, keys, defaultTypes, more);
    }

    public Plugins plugins() {
        return plugins;
    }

    /** The top-level keys, apart from the parts' sections. */
    public List<Option<?>> keys() {
        return keys;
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
