package dia.core.wiring;

import dia.api.ConfigurationException;
import dia.api.plugin.Provider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;

/**
 * The providers that {@link ServiceLoader} finds on the program's own path and in plug-in folders. Immutable, and safe
 * to share. Closing it releases the folders' jars, whose parts must not be used afterwards.
 */
public final class Plugins implements AutoCloseable {
    private final List<Plugin> plugins;
    private final List<URLClassLoader> loaders;

    private Plugins(List<Plugin> plugins, List<URLClassLoader> loaders) {
        this.plugins = List.copyOf(plugins);
        this.loaders = List.copyOf(loaders);
    }

    /** The providers on the program's own path. */
    public static Plugins installed() {
        return load(List.of());
    }

    /**
     * The providers on the program's own path, and those in some folders or single jars. Each jar that lists a provider
     * has a class loader of its own, which also sees the folder's other jars that list none.
     *
     * @throws ConfigurationException if a jar is broken, a provider cannot be made, or two have one name
     */
    public static Plugins load(List<Path> folders) {
        ClassLoader parent = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Plugins.class.getClassLoader());
        List<Plugin> found = discover(parent, "");
        List<URLClassLoader> loaders = new ArrayList<>();
        try {
            for (PluginJar jar : PluginJar.in(folders)) {
                URLClassLoader loader = jar.open(parent);
                loaders.add(loader);
                List<Plugin> offered = discover(loader, jar.file().toString());
                if (offered.isEmpty()) {
                    throw new ConfigurationException(
                            jar.file() + " lists only providers that are installed already, or none; remove it");
                }
                found.addAll(offered);
            }
            return new Plugins(sortedAndUnique(found), loaders);
        } catch (ConfigurationException e) {
            new Plugins(List.of(), loaders).close();
            throw e;
        }
    }

    private static List<Plugin> discover(ClassLoader loader, String jar) {
        List<Plugin> found = new ArrayList<>();
        for (PartKind<?> kind : PartKind.all()) {
            String className = "";
            try {
                Iterator<? extends Provider<?>> providers =
                        ServiceLoader.load(kind.service(), loader).iterator();
                while (providers.hasNext()) {
                    Provider<?> provider = providers.next();
                    className = provider.getClass().getName() + ": ";
                    if (jar.isEmpty() || loader.equals(provider.getClass().getClassLoader())) {
                        found.add(new Plugin(kind, provider, jar));
                    }
                    className = "";
                }
            } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                throw new ConfigurationException(
                        (jar.isEmpty() ? "a " + kind + " plug-in" : "the " + kind + " plug-in in " + jar)
                                + " cannot be loaded: " + className + Plugin.describe(e)
                                + "; rebuild it for this version and Java, or remove it",
                        e);
            }
        }
        return found;
    }

    private static List<Plugin> sortedAndUnique(List<Plugin> found) {
        TreeMap<String, Plugin> byName = new TreeMap<>();
        for (Plugin plugin : found) {
            Plugin other = byName.put(plugin.kind() + " " + plugin.name(), plugin);
            if (other != null) {
                throw new ConfigurationException("two " + plugin.kind() + " plug-ins are named \"" + plugin.name()
                        + "\": " + source(other) + " and " + source(plugin) + "; remove or rename one");
            }
        }
        return new ArrayList<>(byName.values());
    }

    private static String source(Plugin plugin) {
        return plugin.className() + plugin.jar().map(jar -> " in " + jar).orElse(" (built in)");
    }

    /** The plug-ins of one kind, by name. */
    public List<Plugin> of(PartKind<?> kind) {
        List<Plugin> chosen = new ArrayList<>();
        for (Plugin plugin : plugins) {
            if (plugin.kind().equals(kind)) {
                chosen.add(plugin);
            }
        }
        return List.copyOf(chosen);
    }

    /** The plug-in of this name, in any letter case. */
    public Optional<Plugin> find(PartKind<?> kind, String name) {
        for (Plugin plugin : of(kind)) {
            if (plugin.name().equalsIgnoreCase(name)) {
                return Optional.of(plugin);
            }
        }
        return Optional.empty();
    }

    /** @throws ConfigurationException that lists the installed names, if this is not one of them */
    public Plugin get(PartKind<?> kind, String name) {
        Optional<Plugin> plugin = find(kind, name);
        if (plugin.isPresent()) {
            return plugin.get();
        }
        List<String> names = of(kind).stream().map(Plugin::name).toList();
        throw new ConfigurationException(kind + ".type: no " + kind + " is named \"" + name + "\". "
                + Names.suggestion(name, names) + "Installed: " + (names.isEmpty() ? "none" : String.join(", ", names))
                + ". Give --plugins DIR for one from a jar");
    }

    @Override
    public void close() {
        try {
            for (URLClassLoader loader : loaders) {
                loader.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
