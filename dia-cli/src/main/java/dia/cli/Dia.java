package dia.cli;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.pipeline.output.Version;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;

/** Chooses the command, runs it, and turns whatever goes wrong into a message and an exit status. */
final class Dia {
    /** In the order of the help. */
    static final List<String> COMMANDS = List.of(
            "demo",
            "subtract",
            "series",
            "stack",
            "calibrate",
            "export",
            "run",
            "inspect",
            "hotpants",
            "daemon",
            "components",
            "schema",
            "validate",
            "completion");

    private static final Set<String> COMMANDS_WITHOUT_A_FIT =
            Set.of("calibrate", "export", "inspect", "daemon", "components", "schema", "completion");

    private final Console console;
    private final Runnable awaitStart;

    /** @param awaitStart called before a command starts its work */
    Dia(Console console, Runnable awaitStart) {
        this.console = console;
        this.awaitStart = awaitStart;
    }

    static DiaCommand command(String name) {
        return switch (name) {
            case "demo" -> new DemoCommand();
            case "inspect" -> new InspectCommand();
            case "subtract" -> new SubtractCommand();
            case "series" -> new SeriesCommand();
            case "stack" -> new StackCommand();
            case "calibrate" -> new CalibrateCommand();
            case "export" -> new ExportCommand();
            case "run" -> new RunCommand();
            case "hotpants" -> new HotpantsCommand();
            case "daemon" -> new DaemonCommand();
            case "components" -> new ComponentsCommand();
            case "schema" -> new SchemaCommand();
            case "validate" -> new ValidateCommand();
            case "completion" -> new CompletionCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    static boolean fits(String name) {
        return COMMANDS.contains(name) && !COMMANDS_WITHOUT_A_FIT.contains(name);
    }

    /** Returns the exit status. */
    int run(String... arguments) {
        return console.afterFlushing(
                arguments.length > 0 && COMMANDS.contains(arguments[0])
                        ? run(arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length))
                        : runWithoutCommand(arguments));
    }

    /** Only the chosen command is described to picocli, because describing one takes a noticeable time. */
    private int run(String name, String[] arguments) {
        DiaCommand command = command(name);
        CommandLine line =
                new CommandLine(command).setCommandName("dia " + name).setExpandAtFiles(false);
        try {
            command.parse(line, arguments);
            if (line.isUsageHelpRequested()) {
                line.usage(console.out(), CommandLine.Help.Ansi.OFF);
                return Exit.DONE;
            }
        } catch (ParameterException e) {
            String hint = e instanceof CommandLine.UnmatchedArgumentException unknown
                            && !unknown.getSuggestions().isEmpty()
                    ? " (the nearest is " + unknown.getSuggestions().get(0) + ")"
                    : "";
            return refuse(e.getMessage() + hint + "; see dia " + name + " --help", Exit.BAD_REQUEST);
        }
        try (Session session = new Session(command.flags(), console, awaitStart)) {
            return command.run(session);
        } catch (RuntimeException | Error e) {
            if (command.flags().debug) {
                e.printStackTrace(console.err());
            }
            return explain(e);
        }
    }

    private int explain(Throwable fault) {
        if (fault instanceof CancellationException || Thread.currentThread().isInterrupted()) {
            return refuse("interrupted", Exit.INTERRUPTED);
        }
        if (fault instanceof ConfigurationException) {
            return refuse(String.valueOf(fault.getMessage()), Exit.BAD_REQUEST);
        }
        if (fault instanceof DataException) {
            return refuse(String.valueOf(fault.getMessage()), Exit.BAD_DATA);
        }
        if (fault instanceof OutOfMemoryError) {
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            return refuse(
                    "the job needs more memory than Java's heap of " + heap + " MiB; raise it (DIA_JAVA_OPTS=-Xmx"
                            + 2 * heap + "m), or use smaller frames, a smaller kernel or fewer threads",
                    Exit.BAD_DATA);
        }
        String words =
                Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
        return refuse(
                "a fault in dia itself (" + words + "); run again with --debug, and report what it prints",
                Exit.BAD_DATA);
    }

    private int runWithoutCommand(String[] arguments) {
        String first = arguments.length == 0 ? "" : arguments[0];
        if (first.equals("--version") || first.equals("-V")) {
            console.out().println("dia " + Version.current());
            return Exit.DONE;
        }
        if (first.equals("help") && arguments.length > 1) {
            return run(new String[] {arguments[1], "--help"});
        }
        if (first.equals("--help") || first.equals("-h") || first.equals("help")) {
            usage(console.out());
            return Exit.DONE;
        }
        if (first.isEmpty()) {
            usage(console.err());
            return Exit.BAD_REQUEST;
        }
        return refuse(
                "\"" + first + "\" is not a command. Begin with one of " + String.join(", ", COMMANDS)
                        + ", and put flags after it",
                Exit.BAD_REQUEST);
    }

    private static void usage(PrintWriter to) {
        to.println("Usage: dia COMMAND [ARGUMENTS]");
        to.println("Difference image analysis, with a photometric scale that varies across the frame.");
        to.println();
        for (String name : COMMANDS) {
            String[] description =
                    command(name).getClass().getAnnotation(Command.class).description();
            to.println(String.format(Locale.ROOT, "  %-11s %s", name, description[0]));
        }
        to.println();
        to.println("dia COMMAND --help lists a command's flags, and dia --version gives the version.");
    }

    private int refuse(String message, int status) {
        console.err().println("error: " + message);
        return status;
    }
}
