package dia.core.wiring;

import dia.api.ConfigurationException;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.ZipFile;

/**
 * A jar that lists providers.
 *
 * @param file the jar
 * @param libraries the jars beside it that list none
 */
record PluginJar(Path file, List<Path> libraries) {
    /** The plug-ins in some folders or single jars. A jar that is reached twice counts once. */
    static List<PluginJar> in(List<Path> folders) {
        List<PluginJar> found = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Path folder : folders) {
            List<Path> plugins = new ArrayList<>();
            List<Path> libraries = new ArrayList<>();
            for (Path jar : jars(folder)) {
                (listsProviders(jar) ? plugins : libraries).add(jar);
            }
            if (plugins.isEmpty() && !libraries.isEmpty()) {
                throw new ConfigurationException(libraries.get(0) + " is no plug-in, and none lies beside it; a plug-in"
                        + " lists its providers in a file such as META-INF/services/"
                        + PartKind.BASIS.service().getName());
            }
            for (Path jar : plugins) {
                if (seen.add(jar.toAbsolutePath().normalize())) {
                    found.add(new PluginJar(jar, libraries));
                }
            }
        }
        return found;
    }

    private static List<Path> jars(Path folder) {
        if (Files.isRegularFile(folder)) {
            return List.of(folder);
        }
        if (!Files.isDirectory(folder)) {
            throw new ConfigurationException("the plug-in folder " + folder + " does not exist; check the path");
        }
        List<Path> jars = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (holdsCode(String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT))) {
                    jars.add(entry);
                }
            }
        } catch (IOException e) {
            throw new ConfigurationException("the plug-in folder " + folder + " cannot be read: " + e.getMessage(), e);
        }
        Collections.sort(jars);
        return jars;
    }

    /** A build folder also holds jars of sources, which list providers that they do not contain. */
    private static boolean holdsCode(String name) {
        return name.endsWith(".jar")
                && !name.startsWith(".")
                && !name.endsWith("-sources.jar")
                && !name.endsWith("-javadoc.jar");
    }

    private static boolean listsProviders(Path jar) {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (Class<?> service : PartKind.services()) {
                if (zip.getEntry("META-INF/services/" + service.getName()) != null) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            throw new ConfigurationException(
                    jar + " is not a readable jar (" + e.getMessage() + "); copy it again, or remove it", e);
        }
    }

    URLClassLoader open(ClassLoader parent) {
        URL[] urls = new URL[1 + libraries.size()];
        try {
            for (int i = 0; i < urls.length; i++) {
                urls[i] = (i == 0 ? file : libraries.get(i - 1)).toUri().toURL();
            }
        } catch (MalformedURLException e) {
            throw new ConfigurationException(file + " cannot be loaded: " + e.getMessage(), e);
        }
        return new URLClassLoader(urls, parent);
    }
}
