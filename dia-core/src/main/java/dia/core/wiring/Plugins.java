package dia.core.wiring;

import dia.api.ConfigurationException;
import dia.api.plugin.Provider;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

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
     * <p>The program's path is that of dia's own class loader, and that of the thread's context loader if this shares dia's classes.
     *
     * @throws ConfigurationException if a jar is broken, a provider cannot be made, or two have one name
     */
    public static Plugins load(List<Path> folders) {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return load(folders, context != null && sharesClasses(context) ? context : Plugins.class.getClassLoader());
    }

    /**
     * As {@link #load(List)}, with the providers that a class loader sees in place of the context loader's.
     *
     * @throws ConfigurationException also if that loader does not get dia's classes from dia's own loader
     */
    public static Plugins load(List<Path> folders, ClassLoader parent) {
        if (!sharesClasses(parent)) {
            throw new ConfigurationException(
                    "the class loader " + parent
                            + " has another copy of dia's classes, or none, so its plug-ins cannot be used; make dia's own loader its parent");
        }
        List<Plugin> found = discover(parent, "");
        if (!parent.equals(Plugins.class.getClassLoader())) {
            Set<String> known = found.stream().map(Plugin::className).collect(Collectors.toSet());
            discover(Plugins.class.getClassLoader(), "").stream()
                    .filter(own -> !known.contains(own.className()))
                    .forEach(found::add);
        }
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

    private static boolean sharesClasses(ClassLoader loader) {
        try {
            return Class.forName(Plugins.class.getName(), false, loader) == Plugins.class;
        } catch (ClassNotFoundException | LinkageError foreign) {
            return false;
        }
    }

    private static List<Plugin> discover(ClassLoader loader, String jar) {
        List<Plugin> found = new ArrayList<>();
        for (PartKind<?> kind : PartKind.all()) {
            discover(kind.service(), kind.key(), provider -> kind, loader, jar, found);
        }
        discover(StageProvider.class, "stage", provider -> ((StageProvider<?>) provider).kind(), loader, jar, found);
        return found;
    }

    private static void discover(
            Class<?> service,
            String noun,
            Function<Provider<?>, PartKind<?>> kind,
            ClassLoader loader,
            String jar,
            List<Plugin> into) {
        String className = "";
        try {
            for (Object listed : ServiceLoader.load(service, loader)) {
                Provider<?> provider = (Provider<?>) listed;
                className = provider.getClass().getName() + ": ";
                if (jar.isEmpty() || loader.equals(provider.getClass().getClassLoader())) {
                    into.add(new Plugin(kind.apply(provider), provider, jar));
                }
                className = "";
            }
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new ConfigurationException(
                    (jar.isEmpty() ? "a " + noun + " plug-in" : "the " + noun + " plug-in in " + jar)
                            + " cannot be loaded: " + className + Plugin.describe(e)
                            + "; rebuild it for this version and Java, or remove it",
                    e);
        }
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
