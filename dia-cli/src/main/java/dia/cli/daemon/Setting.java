package dia.cli.daemon;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * All that a process has once, and that bears on a command: the jars, the Java and its flags, the encoding of names, and
 * the rights and the view that it has of files. A daemon serves only a caller whose setting equals its own.
 */
final class Setting {
    private Setting() {}

    static String current() {
        StringBuilder text = new StringBuilder(Message.PROTOCOL);
        for (String key : List.of(
                "java.class.path", "java.home", "java.vm.version", "sun.jnu.encoding", "dia.plugins", "dia.umask")) {
            text.append('\n').append(System.getProperty(key));
        }
        for (String name : List.of("DIA_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "TZ")) {
            text.append('\n').append(System.getenv().getOrDefault(name, ""));
        }
        text.append('\n').append(Runtime.getRuntime().availableProcessors());
        File[] files = new File(System.getProperty("java.class.path"))
                .getAbsoluteFile()
                .getParentFile()
                .listFiles();
        if (files != null) {
            Arrays.sort(files);
            for (File file : files) {
                if (file.isFile()) {
                    text.append('\n').append(file.getName() + " " + file.length() + " " + file.lastModified());
                }
            }
        }
        return text + rights();
    }

    private static String rights() {
        try {
            StringBuilder text = new StringBuilder("\n" + Files.readSymbolicLink(Path.of("/proc/self/ns/mnt")));
            for (String line : Files.readAllLines(Path.of("/proc/self/status"))) {
                text.append(line.startsWith("Gid:") || line.startsWith("Groups:") ? "\n" + line : "");
            }
            return text.toString();
        } catch (IOException | UnsupportedOperationException notLinux) {
            return "";
        }
    }
}
