package dia.cli;

import dia.api.ConfigurationException;
import dia.cli.daemon.Address;
import dia.cli.daemon.Daemon;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dia daemon}. */
@Command(description = "Keeps a process warm, through which all your commands then go.")
final class DaemonCommand extends DiaCommand {
    /** The arguments that make the program a worker, for the daemon or the Python package. */
    static final List<String> SERVE = List.of("daemon", "serve");

    private static final double MILLISECONDS_A_MINUTE = 60_000;
    private static final double MINUTES_A_YEAR = 365 * 24 * 60;

    @Parameters(index = "0", paramLabel = "ACTION", description = "One of start, stop and status.")
    String action = "";

    @Option(
            names = "--idle",
            paramLabel = "MINUTES",
            description = "End after this long without a command; by default, 30.")
    double idle = 30;

    @Override
    int run(Session session) {
        Address address = Address.ofUser();
        Daemon daemon = new Daemon(address);
        switch (action) {
            case "start" -> start(daemon, session);
            case "stop" ->
                session.say(daemon.stop().map(DaemonCommand::farewell).orElse("No daemon is running."));
            case "status" ->
                daemon.status()
                        .ifPresentOrElse(
                                status -> describe(status, address, session),
                                () -> session.out().println("No daemon is running."));
            default ->
                throw new ConfigurationException("\"" + action + "\" is not an action; give start, stop or status");
        }
        return Exit.DONE;
    }

    private void start(Daemon daemon, Session session) {
        if (!(idle > 0 && idle <= MINUTES_A_YEAR)) {
            throw new ConfigurationException("--idle must be above 0 and at most a year, not " + idle + " minutes");
        }
        Optional<Daemon.Status> running = daemon.status();
        if (running.isPresent() && running.get().isCurrent()) {
            session.say(
                    "The daemon is running already, as process " + running.get().pid() + ".");
            return;
        }
        if (running.isPresent()) {
            daemon.stop();
            session.say("Stopped an outdated daemon.");
        }
        Daemon.Status status = daemon.start(Duration.ofMillis((long) (idle * MILLISECONDS_A_MINUTE)), SERVE);
        session.say("The daemon is running as process " + status.pid() + ", and ends " + ending(status) + ".");
    }

    private static String farewell(Daemon.Status last) {
        return last.running() == 0
                ? "The daemon has stopped."
                : "The daemon takes no more commands, and stops after the " + last.running() + " still running.";
    }

    private static String ending(Daemon.Status status) {
        BigDecimal minutes = BigDecimal.valueOf(status.idleLimit().toMillis() / MILLISECONDS_A_MINUTE);
        return "after " + minutes.stripTrailingZeros().toPlainString() + " minutes without a command";
    }

    private static void describe(Daemon.Status status, Address address, Session session) {
        List.of(
                        status.isCurrent()
                                ? "The daemon is running."
                                : "The daemon is running, but is outdated: it has another build, Java or setting than"
                                        + " this command. dia daemon start replaces it.",
                        Session.labelled("Process", Long.toString(status.pid())),
                        Session.labelled("Worker", Long.toString(status.workerPid())),
                        Session.labelled("Socket", address.socket().toString()),
                        Session.labelled("Commands", status.commands() + " taken, " + status.running() + " running"),
                        Session.labelled("Ends", ending(status)))
                .forEach(session.out()::println);
    }
}
