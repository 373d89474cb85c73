package dia.cli;

import dia.api.ConfigurationException;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.core.wiring.Vocabulary;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** What the common flags give a command: its plug-ins, configuration, threads, destination and voice. */
final class Session implements AutoCloseable {
    /** What paths on the command line are relative to. */
    static final Path HERE = Path.of("");

    private static final int MAX_THREADS = 1024;
    private static final int LABEL_WIDTH = 19;

    private final CommonFlags flags;
    private final Console console;
    private final Runnable awaitStart;
    private final Progress progress;
    private final Plugins plugins;
    private final ExecutorService pool;

    Session(CommonFlags flags, Console console, Runnable awaitStart) {
        if (flags.threads < 1 || flags.threads > MAX_THREADS) {
            throw new ConfigurationException("--threads must be from 1 to " + MAX_THREADS + ", not " + flags.threads);
        }
        this.flags = flags;
        this.console = console;
        this.awaitStart = awaitStart;
        progress = new Progress(console, System::nanoTime);
        plugins = Plugins.load(flags.pluginFolders());
        pool = Executors.newFixedThreadPool(Math.max(1, flags.threads - 1), task -> {
            Thread thread = new Thread(task, "dia-worker");
            thread.setDaemon(true);
            return thread;
        });
    }

    Vocabulary vocabulary() {
        return Keys.vocabulary(plugins);
    }

    /** A reader that has been given nothing. */
    ConfigurationReader reader() {
        return ConfigurationReader.of(vocabulary());
    }

    /** Lays {@code --config} and then {@code --set} over what a reader has. */
    ConfigurationReader withFlags(ConfigurationReader base) {
        ConfigurationReader reader = base;
        for (Path file : flags.configurations) {
            reader = reader.file(file);
        }
        for (String assignment : flags.assignments) {
            reader = reader.set(assignment, HERE);
        }
        return reader;
    }

    /** The configuration that the flags give. */
    Configuration configuration() {
        return Keys.read(withFlags(reader()));
    }

    /** Honours {@code --overwrite}, and protects the configuration files. */
    Destination destination() {
        return Destination.of(flags.overwrite).protecting(flags.configurations).protecting(flags.plugins);
    }

    Execution execution() {
        awaitStart.run();
        Execution execution = Execution.on(pool, flags.threads);
        return flags.quiet
                ? execution
                : execution.withListener(console.listener().orElse(progress));
    }

    /** Standard output, for what the command exists to print. */
    PrintWriter out() {
        progress.clear();
        return console.out();
    }

    /** Prints a line of a summary, unless {@code --quiet} was given. */
    void say(String line) {
        if (!flags.quiet) {
            out().println(line);
        }
    }

    /** Prints a labelled line of a summary. */
    void say(String label, String text) {
        say(labelled(label, text));
    }

    static String labelled(String label, String text) {
        return label + " ".repeat(Math.max(1, LABEL_WIDTH - label.length())) + text;
    }

    void warn(String warning) {
        log("warning: " + warning);
    }

    /** Prints a line on standard error. */
    void log(String line) {
        progress.clear();
        console.err().println(line);
    }

    @Override
    public void close() {
        progress.clear();
        pool.shutdown();
        plugins.close();
    }
}
