package dia.cli.daemon;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Has the daemon run a command in this process's place. It avoids lambdas, whose first use costs more than all else here. */
public final class Client {
    private static final int FAILED = 1;
    private static final int INTERRUPTED = 130;

    private final SocketChannel channel;
    private final PrintWriter out;
    private final PrintWriter err;
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean cancelled;

    private Client(SocketChannel channel, PrintWriter out, PrintWriter err) {
        this.channel = channel;
        this.out = out;
        this.err = err;
    }

    /** @return the exit status; empty if no daemon ran the command to its end, and this process must */
    public static OptionalInt run(
            Address address, List<String> arguments, PrintWriter out, PrintWriter err, boolean isTerminal) {
        Optional<SocketChannel> connection = namesOwnStream(arguments) ? Optional.empty() : address.connect();
        if (connection.isEmpty()) {
            return OptionalInt.empty();
        }
        List<String> request =
                new ArrayList<>(List.of(System.getProperty("user.dir"), isTerminal ? "terminal" : "plain"));
        request.addAll(arguments);
        Client client = new Client(connection.get(), out, err);
        Runtime.getRuntime().addShutdownHook(client.new Cancellation());
        return client.call(Message.of(Message.RUN, 0, request));
    }

    /** {@code /dev/stdin} and a shell's {@code <(...)} mean another file in another process. */
    private static boolean namesOwnStream(List<String> arguments) {
        for (String argument : arguments) {
            for (String prefix : List.of("/dev/std", "/dev/fd/", "/dev/tty", "/proc/self/")) {
                if (argument.contains(prefix)) {
                    return true;
                }
            }
        }
        return false;
    }

    private OptionalInt call(Message request) {
        try (channel) {
            synchronized (this) {
                new Message(Message.HELLO, 0, Setting.current()).writeTo(channel);
                request.writeTo(channel);
            }
            return listen();
        } catch (IOException declined) {
            return OptionalInt.empty();
        } finally {
            finished.countDown();
        }
    }

    private OptionalInt listen() {
        boolean begun = false;
        boolean printed = false;
        for (Optional<Message> next = Message.read(channel); next.isPresent(); next = Message.read(channel)) {
            Message message = next.get();
            if (message.kind() == Message.EXIT) {
                return OptionalInt.of(Integer.parseInt(message.text()));
            }
            PrintWriter stream = message.kind() == Message.OUT ? out : err;
            stream.print(message.text());
            stream.flush();
            begun = true;
            printed |= message.kind() == Message.OUT;
        }
        if (cancelled) {
            return OptionalInt.of(INTERRUPTED);
        }
        if (printed) {
            err.println("error: the daemon ended before this command did; run it again");
            return OptionalInt.of(FAILED);
        }
        if (begun) {
            err.println("warning: the daemon ended before this command did, which now runs without it");
        }
        return OptionalInt.empty();
    }

    /** On Ctrl-C or {@code kill}, stops the command and waits for it to tidy up. */
    private final class Cancellation extends Thread {
        @Override
        public void run() {
            cancelled = true;
            try {
                if (finished.getCount() > 0) {
                    synchronized (Client.this) {
                        new Message(Message.CANCEL, 0, "").writeTo(channel);
                    }
                    finished.await(Worker.PATIENCE_SECONDS, TimeUnit.SECONDS);
                }
            } catch (IOException | InterruptedException over) {
                finished.countDown();
            }
        }
    }
}
