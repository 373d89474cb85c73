package dia.cli.daemon;

import dia.api.ConfigurationException;
import dia.cli.folders.ThreadFiles;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Starts, asks and stops the daemon at an address. */
public final class Daemon {
    /** A start takes a fraction of a second; this allows for a machine that is very busy. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final long POLL_MILLISECONDS = 20;

    /** Away from the terminal's signals, and where it can, from its session too. */
    private static final String DETACH =
            "trap '' HUP INT; command -v setsid >/dev/null && exec setsid \"$@\"; exec \"$@\"";

    /**
     * What a daemon says of itself.
     *
     * @param pid of the relay
     * @param commands how many it has taken
     * @param running how many of those have not ended
     */
    public record Status(long pid, long workerPid, int commands, int running, Duration idleLimit, String setting) {
        Message message() {
            return Message.of(
                    Message.STATUS,
                    0,
                    List.of(pid + "", workerPid + "", commands + "", running + "", idleLimit.toString(), setting));
        }

        private static Status of(Message message) {
            List<String> fields = message.fields();
            return new Status(
                    Long.parseLong(fields.get(0)),
                    Long.parseLong(fields.get(1)),
                    Integer.parseInt(fields.get(2)),
                    Integer.parseInt(fields.get(3)),
                    Duration.parse(fields.get(4)),
                    fields.get(5));
        }

        /** Whether it takes the commands of this build, started as this process was. */
        public boolean isCurrent() {
            return setting.equals(Setting.current());
        }
    }

    private final Address address;

    public Daemon(Address address) {
        this.address = address;
    }

    /** Empty if none is running. */
    public Optional<Status> status() {
        return ask(Message.STATUS);
    }

    /** Commands that are running may finish. If there are none, this returns when the worker is gone. */
    public Optional<Status> stop() {
        Optional<Status> last = ask(Message.STOP);
        last.filter(status -> status.running() == 0)
                .flatMap(status -> ProcessHandle.of(status.workerPid()))
                .ifPresent(worker -> await(() -> !worker.isAlive()));
        return last;
    }

    private Optional<Status> ask(char question) {
        return address.connect().flatMap(channel -> {
            try (SocketChannel open = channel) {
                new Message(question, 0, "").writeTo(open);
                return Message.read(open).map(Status::of);
            } catch (IOException ending) {
                return Optional.empty();
            }
        });
    }

    /**
     * Starts one with this process's Java and flags, and returns when it listens.
     *
     * @param worker the arguments that make the program a worker
     */
    public Status start(Duration idleLimit, List<String> worker) {
        try {
            address.prepare();
            Process relay = new ProcessBuilder(command(idleLimit, worker))
                    .directory(new File("/"))
                    .redirectInput(new File("/dev/null"))
                    .redirectOutput(address.log().toFile())
                    .redirectErrorStream(true)
                    .start();
            // A relay that ends well has found another one starting, which will do.
            await(() -> status().isPresent() || (!relay.isAlive() && relay.exitValue() != 0));
            Optional<Status> status = status();
            if (status.isEmpty()) {
                relay.destroy();
                throw new ConfigurationException("the daemon did not start: "
                        + Files.readString(address.log()).lines().findFirst().orElse("it gave no reason")
                        + "; check DIA_JAVA_OPTS, and see " + address.log());
            }
            return status.get();
        } catch (IOException e) {
            throw new ConfigurationException(
                    "the daemon cannot start in " + address.folder() + " (" + e.getMessage()
                            + "); check XDG_RUNTIME_DIR",
                    e);
        }
    }

    private List<String> command(Duration idleLimit, List<String> worker) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String jar =
                Path.of(System.getProperty("java.class.path")).toAbsolutePath().toString();
        List<String> command = new ArrayList<>(List.of("/bin/sh", "-c", DETACH, "sh"));
        command.addAll(List.of(java, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Xmn8m"));
        command.addAll(
                List.of("-cp", jar, Relay.class.getName(), address.folder().toString()));
        command.addAll(List.of(Long.toString(idleLimit.toMillis()), Setting.current(), java));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        // Callers share the heap. If it fills, each starts again in a process of its own, as if there were no daemon.
        command.add("-XX:+ExitOnOutOfMemoryError");
        command.add("-Djava.nio.file.spi.DefaultFileSystemProvider=" + ThreadFiles.class.getName());
        command.addAll(List.of("-jar", jar));
        command.addAll(worker);
        return command;
    }

    private static void await(BooleanSupplier done) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (!done.getAsBoolean() && System.nanoTime() - deadline < 0) {
                Thread.sleep(POLL_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
