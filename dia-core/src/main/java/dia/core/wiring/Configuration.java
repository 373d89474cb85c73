package dia.core.wiring;

import dia.api.ConfigurationException;
import dia.api.ImageLocation;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.core.wiring.json.Json;
import dia.core.wiring.json.JsonWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Checked values for the keys of a {@link Vocabulary}. It tells a value that was given from one that was left to its
 * default, so that code can measure the second kind and fill it in; a value that was filled in counts as given from
 * then on. Immutable, and safe to share.
 */
public final class Configuration {
    /** What a part's section holds; the type is empty if it was not given. */
    record Section(Optional<Plugin> type, Options options) {
        static final Section ABSENT = new Section(Optional.empty(), Options.none());
    }

    private final Vocabulary vocabulary;
    private final Options values;
    private final Map<PartKind<?>, Section> sections;
    private final List<String> notes;

    Configuration(Vocabulary vocabulary, Options values, Map<PartKind<?>, Section> sections, List<String> notes) {
        this.vocabulary = vocabulary;
        this.values = values;
        this.sections = Map.copyOf(sections);
        this.notes = List.copyOf(notes);
    }

    /** Nothing is given. */
    public static Configuration empty(Vocabulary vocabulary) {
        return new Configuration(vocabulary, Options.none(), Map.of(), List.of());
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The values of the top-level keys. */
    public Options values() {
        return values;
    }

    /** The values in a top-level group; none if it was not given. */
    public Options section(Option<Options> group) {
        return values.find(group).orElse(Options.none());
    }

    /** The values in a part's section: its plug-in's options and the shared keys. */
    public Options section(PartKind<?> kind) {
        return sectionOf(kind).options();
    }

    /** The number that was given for a plug-in's option of this name, if it has such an option. */
    public OptionalDouble givenNumber(PartKind<?> kind, String name) {
        Optional<?> value =
                plugin(kind).option(name).filter(section(kind)::isGiven).flatMap(section(kind)::find);
        return value.isPresent() && value.get() instanceof Double number
                ? OptionalDouble.of(number)
                : OptionalDouble.empty();
    }

    /**
     * The plug-in that was chosen for a part, or else the default one.
     *
     * @throws ConfigurationException if there is neither
     */
    public Plugin plugin(PartKind<?> kind) {
        Optional<Plugin> chosen = sectionOf(kind).type();
        return chosen.isPresent() ? chosen.get() : defaultPlugin(vocabulary, kind);
    }

    static Plugin defaultPlugin(Vocabulary vocabulary, PartKind<?> kind) {
        Optional<String> type = vocabulary.defaultType(kind);
        if (type.isEmpty()) {
            throw new ConfigurationException(kind + ".type: is missing; give one of "
                    + vocabulary.plugins().of(kind).stream().map(Plugin::name).toList());
        }
        return vocabulary.plugins().get(kind, type.get());
    }

    /** Whether the part's type, or any of its plug-in's options, was given. A shared key alone does not count. */
    public boolean isGiven(PartKind<?> kind) {
        Section section = sectionOf(kind);
        return section.type().isPresent()
                || (!section.options().equals(Options.none())
                        && plugin(kind).options().stream().anyMatch(section.options()::isGiven));
    }

    /** Whether the part's type was given. */
    public boolean hasType(PartKind<?> kind) {
        return sectionOf(kind).type().isPresent();
    }

    /** Makes the part's {@link #plugin} count as given. */
    public Configuration withTypeFixed(PartKind<?> kind) {
        return with(kind, new Section(Optional.of(plugin(kind)), section(kind)));
    }

    /** What the user should be told about how this configuration was read. */
    public List<String> notes() {
        return notes;
    }

    /** Sets a top-level key. */
    public <T> Configuration with(Option<T> key, T value) {
        if (!vocabulary.keys().contains(key)) {
            throw new IllegalArgumentException("\"" + key + "\" is not a top-level key of this configuration");
        }
        return new Configuration(vocabulary, values.with(key, value), sections, notes);
    }

    /** Turns a top-level key off, as {@code null} does in JSON. */
    public Configuration off(Option<?> key) {
        return new Configuration(vocabulary, values.off(key), sections, notes);
    }

    /** Sets one of a part's {@link Vocabulary#sharedKeys}. */
    public <T> Configuration with(PartKind<?> kind, Option<T> key, T value) {
        if (!vocabulary.sharedKeys(kind).contains(key)) {
            throw new IllegalArgumentException("\"" + key + "\" is not a shared key of \"" + kind + "\"");
        }
        return with(kind, new Section(sectionOf(kind).type(), section(kind).with(key, value)));
    }

    /** Sets a key of a top-level group. */
    public <T> Configuration with(Option<Options> group, Option<T> key, T value) {
        if (!group.type().members().contains(key)) {
            throw new IllegalArgumentException("\"" + key + "\" is not a key of \"" + group + "\"");
        }
        return with(group, section(group).with(key, value));
    }

    /** Sets a top-level key, unless it was given or turned off. */
    public <T> Configuration orElse(Option<T> key, T value) {
        return values.isGiven(key) ? this : with(key, value);
    }

    /** Sets a key of a top-level group, unless it was given or turned off. */
    public <T> Configuration orElse(Option<Options> group, Option<T> key, T value) {
        return section(group).isGiven(key) ? this : with(group, key, value);
    }

    /**
     * Sets a plug-in's option by name, unless it was given or the plug-in has no such option.
     *
     * @throws ConfigurationException if the option does not take this value
     */
    public Configuration orElse(PartKind<?> kind, String name, Object value) {
        Optional<Option<?>> option = plugin(kind).option(name);
        if (option.isEmpty() || section(kind).isGiven(option.get())) {
            return this;
        }
        try {
            Options options = ValueReader.put(section(kind), option.get(), value);
            return with(kind, new Section(sectionOf(kind).type(), options));
        } catch (ConfigurationException e) {
            throw plugin(kind).named(e);
        }
    }

    /**
     * Chooses a part afresh. Its section keeps its shared keys, and no others.
     *
     * @param json the section as a file would hold it, such as {@code {"type": "delta", "radius": 5}}
     * @throws ConfigurationException if it is not valid
     */
    public Configuration withPart(PartKind<?> kind, String json) {
        return replacing(
                kind,
                ConfigurationReader.of(vocabulary)
                        .set(kind.key() + "=" + json, Path.of(""))
                        .read()
                        .sectionOf(kind));
    }

    /**
     * Chooses a part afresh. Its section keeps its shared keys, and no others.
     *
     * @throws ConfigurationException if no such part is installed
     */
    public Configuration withChoice(PartKind<?> kind, PartChoice choice) {
        return replacing(
                kind, new Section(Optional.of(vocabulary.plugins().get(kind, choice.type())), choice.options()));
    }

    /** The part that is chosen, or else the default one, with the values in its section. */
    public PartChoice choice(PartKind<?> kind) {
        return new PartChoice(plugin(kind).name(), section(kind));
    }

    private Configuration replacing(PartKind<?> kind, Section chosen) {
        Options options = chosen.options();
        for (Option<?> key : vocabulary.sharedKeys(kind)) {
            options = options.isGiven(key) ? options : copy(key, section(kind), options);
        }
        return with(kind, new Section(chosen.type(), options));
    }

    /** Forgets a top-level key. */
    public Configuration without(Option<?> unwanted) {
        Options kept = Options.none();
        for (Option<?> key : vocabulary.keys()) {
            kept = key.equals(unwanted) ? kept : copy(key, values, kept);
        }
        Map<PartKind<?>, Section> others = new HashMap<>(sections);
        others.keySet().removeIf(kind -> kind.key().equals(unwanted.name()));
        return new Configuration(vocabulary, kept, others, notes);
    }

    private static <T> Options copy(Option<T> key, Options from, Options to) {
        if (!from.isGiven(key)) {
            return to;
        }
        if (from.word(key).isPresent()) {
            return to.withWord(key, from.word(key).get());
        }
        Optional<T> value = from.find(key);
        return value.isPresent() ? to.with(key, value.get()) : to.off(key);
    }

    /** A stage's values are those of its top-level group, so that they can be read and set as such. */
    Configuration with(PartKind<?> kind, Section section) {
        Map<PartKind<?>, Section> changed = new HashMap<>(sections);
        changed.put(kind, kind.isStage() ? new Section(section.type(), Options.none()) : section);
        Options all = kind.isStage() ? values.with(Vocabulary.groupOf(kind), section.options()) : values;
        return new Configuration(vocabulary, all, changed, notes);
    }

    private Section sectionOf(PartKind<?> kind) {
        Section section = sections.getOrDefault(kind, Section.ABSENT);
        return kind.isStage() ? new Section(section.type(), section(Vocabulary.groupOf(kind))) : section;
    }

    /** Without a type, a stage's section is an ordinary group. */
    private List<PartKind<?>> typedStages() {
        List<PartKind<?>> typed = new ArrayList<>(vocabulary.kinds());
        typed.removeIf(kind -> !kind.isStage() || !hasType(kind));
        return typed;
    }

    private List<PartKind<?>> chosenParts() {
        List<PartKind<?>> chosen = new ArrayList<>();
        for (PartKind<?> kind : PartKind.all()) {
            // Polynomials go without saying, so what was recorded with them still compares equal.
            if (sections.containsKey(kind)
                    || (vocabulary.defaultType(kind).isPresent() && !kind.equals(PartKind.VARIATION))) {
                chosen.add(kind);
            }
        }
        return chosen;
    }

    /** Every image that a key names. */
    public List<ImageLocation> images() {
        return leaves(ImageLocation.class);
    }

    /** Every file that a key names, those of the {@link #images} included. */
    public List<Path> files() {
        List<Path> files = new ArrayList<>(leaves(Path.class));
        for (ImageLocation image : images()) {
            files.add(image.file());
        }
        return List.copyOf(files);
    }

    private <T> List<T> leaves(Class<T> type) {
        List<T> found = new ArrayList<>();
        ValueWriter.collect(vocabulary.keys(), values, type, found);
        for (PartKind<?> kind : chosenParts()) {
            ValueWriter.collect(vocabulary.sectionKeys(plugin(kind)), section(kind), type, found);
        }
        for (PartKind<?> stage : typedStages()) {
            ValueWriter.collect(plugin(stage).options(), section(stage), type, found);
        }
        return List.copyOf(found);
    }

    /** A part's type and its plug-in's options, defaults included, as one line of JSON. */
    public String describe(PartKind<?> kind) {
        return JsonWriter.line(toJson(kind, plugin(kind).options()));
    }

    /** As JSON with only what was given and every path absolute, which reads back to an equivalent configuration. */
    public String givenAsJson() {
        Json.Members json = Json.object();
        for (PartKind<?> kind : PartKind.all()) {
            json = sections.containsKey(kind) ? json.with(kind.key(), given(kind)) : json;
        }
        json = ValueWriter.given(json, vocabulary.keys(), values);
        for (PartKind<?> stage : typedStages()) {
            json = json.with(stage.key(), given(stage));
        }
        return JsonWriter.document(json);
    }

    private Json given(PartKind<?> kind) {
        Json.Members type =
                hasType(kind) ? Json.object().with(Plugin.TYPE, plugin(kind).name()) : Json.object();
        return ValueWriter.given(type, vocabulary.sectionKeys(plugin(kind)), section(kind));
    }

    /**
     * As JSON with every type and default written out and every path absolute. It reads back to the same values, but
     * all of them then count as given.
     */
    public String toJson() {
        Json.Members json = Json.object();
        for (PartKind<?> kind : chosenParts()) {
            json = json.with(kind.key(), toJson(kind, vocabulary.sectionKeys(plugin(kind))));
        }
        json = ValueWriter.topLevel(json, vocabulary.keys(), values);
        for (PartKind<?> stage : typedStages()) {
            json = json.with(stage.key(), toJson(stage, vocabulary.sectionKeys(plugin(stage))));
        }
        return JsonWriter.document(json);
    }

    private Json toJson(PartKind<?> kind, List<Option<?>> keys) {
        return ValueWriter.members(Json.object().with(Plugin.TYPE, plugin(kind).name()), keys, section(kind));
    }

    @Override
    public String toString() {
        return toJson();
    }
}
