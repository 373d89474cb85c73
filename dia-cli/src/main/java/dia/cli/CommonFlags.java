package dia.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags that every command takes. */
final class CommonFlags {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A JSON configuration, or an earlier run's solution file. If repeated, later ones win.")
    List<Path> configurations = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Sets one key, as in basis.radius=5. Repeatable; wins over files.")
    List<String> assignments = new ArrayList<>();

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of plug-in jars, or one jar. Repeatable.")
    List<Path> plugins = new ArrayList<>();

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads to use; by default, one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--overwrite", description = "Replace outputs that exist. An input is never replaced.")
    boolean overwrite;

    @Option(
            names = {"-q", "--quiet"},
            description = "Print no progress and no summary.")
    boolean quiet;

    @Option(names = "--debug", description = "Print the stack trace of an error.")
    boolean debug;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Print this help.")
    boolean help;

    /** The installation's own folder, which its launcher names, and then those of {@code --plugins}. */
    List<Path> pluginFolders() {
        List<Path> folders = new ArrayList<>(plugins);
        String installed = System.getProperty("dia.plugins", "");
        if (!installed.isEmpty() && Files.isDirectory(Path.of(installed))) {
            folders.add(0, Path.of(installed));
        }
        return folders;
    }
}
