package dia.hotpants;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.io.ImageFormat;
import dia.api.solver.Solver;
import dia.core.run.Execution;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Version;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Runs a command line of HOTPANTS 5.1.11 on dia's fit, and writes the same files. Immutable, and safe to share. */
public final class Hotpants {
    /** Pipelines read this from the end of the help's second line, and refuse a lower one. */
    private static final String INTERFACE_VERSION = "5.1.11";

    private static final int FAILURE = 1;

    private final ImageFormat fits;
    private final Solver solver;

    /** @param fits dia's FITS format, without compression */
    public Hotpants(ImageFormat fits, Solver solver) {
        this.fits = fits;
        this.solver = solver;
    }

    /**
     * @param words the arguments, without the program's name
     * @param folder what the files' names are relative to
     * @param log takes each line that is meant for standard error
     * @return the exit status: 0, CFITSIO's status for a file that cannot be used, or 1 for any other failure
     * @throws java.util.concurrent.CancellationException if cancelled
     */
    public int run(List<String> words, Path folder, Execution execution, Consumer<String> log) {
        if (words.isEmpty()) {
            help(log);
            return FAILURE;
        }
        try {
            subtract(words, folder, execution.withListener((stage, done, total) -> {}), log);
            log.accept("SUCCESS");
            return 0;
        } catch (FileException | ConfigurationException | DataException e) {
            execution.checkCancelled();
            log.accept("error: " + e.getMessage());
            return e instanceof FileException file ? file.status() : FAILURE;
        }
    }

    private void subtract(List<String> words, Path folder, Execution execution, Consumer<String> log) {
        Consumer<String> warnings = warning -> log.accept("warning: " + warning);
        Arguments given = new Arguments(words);
        Settings settings = Settings.of(given);
        OutputFiles outputs = new OutputFiles(given, folder);
        InputFiles inputs = new InputFiles(folder, fits);
        log.accept("Subtracting " + given.text(Flag.TMPLIM) + " from " + given.text(Flag.INIM));
        Job job = new Job(given, settings, inputs, warnings);
        Destination destination = outputs.check(inputs.opened());
        Outcome outcome = job.run(solver, execution, log);
        outputs.write(outcome, new Cards(outcome, given, settings), words, destination, fits, warnings);
    }

    private static void help(Consumer<String> log) {
        log.accept("Usage: hotpants -inim FILE -tmplim FILE -outim FILE [FLAGS]");
        log.accept(
                "This is dia " + Version.current() + ", with the interface of HOTPANTS Version " + INTERFACE_VERSION);
        log.accept("Defaults are in parentheses.");
        for (Flag flag : Flag.values()) {
            log.accept(flag.help());
        }
    }
}
