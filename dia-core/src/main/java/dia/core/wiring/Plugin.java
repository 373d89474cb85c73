package dia.core.wiring;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.plugin.Option;
import dia.api.plugin.Options;
import dia.api.plugin.Provider;
import dia.api.plugin.Resources;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An installed provider, built in or from a jar, with what it declared when it was found. Immutable. */
public final class Plugin {
    /** The key that chooses a plug-in. */
    static final String TYPE = "type";

    private final PartKind<?> kind;
    private final Provider<?> provider;
    private final String name;
    private final String description;
    private final List<Option<?>> options;
    private final String origin;

    Plugin(PartKind<?> kind, Provider<?> provider, String origin) {
        this.kind = kind;
        this.provider = provider;
        this.name = provider.name();
        this.description = provider.description().strip();
        this.options = List.copyOf(provider.options());
        this.origin = origin;
        if (name.isEmpty() || !isValidName(name)) {
            throw fault("has an invalid name: a name has only lower-case letters, digits and hyphens");
        }
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        names.add(TYPE);
        for (Option<?> option : options) {
            if (!names.add(option.name())) {
                throw fault("declares an option \"" + option.name() + "\", a name that is already taken");
            }
        }
    }

    private static boolean isValidName(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-')) {
                return false;
            }
        }
        return true;
    }

    public PartKind<?> kind() {
        return kind;
    }

    /** What users write as {@code "type"}. */
    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    public List<Option<?>> options() {
        return options;
    }

    /** The option of this name, in any letter case. */
    public Optional<Option<?>> option(String name) {
        return Names.find(options, name);
    }

    /** The jar in a plug-in folder that it came from; empty if it was on the program's own path. */
    public Optional<String> jar() {
        return origin.isEmpty() ? Optional.empty() : Optional.of(origin);
    }

    String className() {
        return provider.getClass().getName();
    }

    /** Makes the part, whose refusals come to name the key at fault. */
    <T> T create(PartKind<T> as, Options values, Resources resources) {

        try {
            for (Option<?> option : options) {
                if (option.isRequired()) {
                    values.get(option);
                }
            }
            return as.type().cast(present(provider.create(values, resources), "its part"));
        } catch (ConfigurationException e) {
            throw named(e);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(e);
        }
    }

    /** Calls the part, and blames this plug-in for what it throws or for a null. */
    <T> T call(String what, Supplier<T> call) {
        T result;
        try {
            result = call.get();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw blame(e);
        }
        return present(result, what);
    }

    private <T> T present(@Nullable T result, String what) {
        if (result == null) {
            throw fault("returned null for " + what);
        }
        return result;
    }

    /** What to throw in place of something that the part threw. */
    RuntimeException blame(Throwable thrown) {
        if (thrown instanceof DataException || thrown instanceof CancellationException) {
            return (RuntimeException) thrown;
        }
        if (thrown instanceof ConfigurationException refusal) {
            return named(refusal);
        }
        return new ConfigurationException(this + " failed: " + describe(thrown) + remedy(), thrown);
    }

    /** The refusal, beginning with the key at fault if it names an option, and else with this plug-in. */
    ConfigurationException named(ConfigurationException refusal) {
        String message = String.valueOf(refusal.getMessage());
        if (message.contains(toString())) {
            return refusal;
        }
        int end = 0;
        while (end < message.length() && Character.isLetterOrDigit(message.charAt(end))) {
            end++;
        }
        boolean startsWithKey = option(message.substring(0, end)).isPresent()
                && end < message.length()
                && ":.[".indexOf(message.charAt(end)) >= 0;
        return new ConfigurationException(
                startsWithKey ? kind + "." + message + " (" + this + ")" : this + ": " + message, refusal);
    }

    /** A breach of the part's contract. */
    ConfigurationException fault(String what) {
        return new ConfigurationException(this + " " + what + remedy());
    }

    private String remedy() {
        return "; tell its author, or choose another " + kind + ".type";
    }

    static String describe(Throwable thrown) {
        String words = thrown.getMessage() == null ? thrown.getClass().getSimpleName() : thrown.getMessage();
        if (thrown instanceof NoClassDefFoundError) {
            return "it needs the class " + words.replace('/', '.') + ", whose jar should be in the same folder";
        }
        Throwable cause = thrown.getCause();
        return cause == null || words.contains(String.valueOf(cause.getMessage()))
                ? words
                : words + ": " + describe(cause);
    }

    /** As messages name it: {@code the basis plug-in "bspline" from plugins/bspline.jar}. */
    @Override
    public String toString() {
        return origin.isEmpty()
                ? "the " + kind + " \"" + name + "\""
                : "the " + kind + " plug-in \"" + name + "\" from " + origin;
    }

    /** As the fit's messages name it, after the kind of part. */
    String label() {
        return '"' + name + '"' + (origin.isEmpty() ? "" : " from " + origin);
    }
}
