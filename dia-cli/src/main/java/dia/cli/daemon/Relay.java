package dia.cli.daemon;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;

/** The daemon's process: it carries calls between the socket and one worker, and starts another if that one ends. */
public final class Relay {
    private static final long TICK_MILLISECONDS = 500;

    private final Address address;
    private final Duration idleLimit;
    private final String setting;
    private final List<String> command;
    private final FileChannel lock;
    private final ServerSocketChannel server;
    private WorkerProcess worker;
    private int calls;
    private int callers;
    private long idleSince = System.nanoTime();

    private Relay(Address address, Duration idleLimit, String setting, List<String> command, FileChannel lock)
            throws IOException {
        this.address = address;
        this.idleLimit = idleLimit;
        this.setting = setting;
        this.command = command;
        this.lock = lock;
        worker = new WorkerProcess(command);
        Files.deleteIfExists(address.socket());
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                .bind(UnixDomainSocketAddress.of(address.socket()));
        Files.setPosixFilePermissions(address.socket(), PosixFilePermissions.fromString("rw-------"));
    }

    /** @param arguments the folder, the milliseconds that it may be idle, the {@link Setting}, and the worker's command */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Address address = new Address(Path.of(arguments[0]));
        try (FileChannel lock = FileChannel.open(address.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            if (lock.tryLock() != null) {
                List<String> command = List.of(arguments).subList(3, arguments.length);
                new Relay(address, Duration.ofMillis(Long.parseLong(arguments[1])), arguments[2], command, lock).run();
            }
        }
    }

    private void run() throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        inBackground(this::accept);
        awaitEnd();
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "dia-relay");
        thread.setDaemon(true);
        thread.start();
    }

    private synchronized void awaitEnd() throws InterruptedException {
        while (server.isOpen() || callers > 0) {
            wait(TICK_MILLISECONDS);
            Duration idle = Duration.ofNanos(callers > 0 ? 0 : System.nanoTime() - idleSince);
            if (idle.compareTo(idleLimit) > 0 || !Files.exists(address.socket())) {
                close();
            } else if (worker.unfinished() > 0 && idle.compareTo(Duration.ofSeconds(Worker.PATIENCE_SECONDS)) > 0) {
                // A command that ignores its cancellation would end with its process in an ordinary run, too.
                worker.end();
            }
        }
        worker.end();
    }

    /** Takes no more calls, and leaves the address to the next daemon. */
    private synchronized void close() {
        if (server.isOpen()) {
            try (lock;
                    server) {
                Files.deleteIfExists(address.socket());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            notifyAll();
        }
    }

    private void accept() {
        try {
            while (true) {
                SocketChannel client = server.accept();
                inBackground(() -> serve(client));
            }
        } catch (IOException closed) {
            close();
        }
    }

    private void serve(SocketChannel client) {
        try (client) {
            Message first = Message.read(client).orElse(WorkerProcess.LOST);
            if (first.kind() == Message.STATUS || first.kind() == Message.STOP) {
                answer(first, client);
            } else if (first.kind() == Message.HELLO && first.text().equals(setting)) {
                Optional<Message> request = Message.read(client).filter(message -> message.kind() == Message.RUN);
                if (request.isPresent()) {
                    carry(request.get(), client);
                }
            }
        } catch (IOException | InterruptedException e) {
            System.getLogger("dia").log(System.Logger.Level.INFO, "a call was dropped: " + e.getMessage());
        }
    }

    /** Holds the lock throughout, so that the process cannot end before it has answered. */
    private synchronized void answer(Message question, SocketChannel client) throws IOException {
        if (question.kind() == Message.STOP) {
            close();
        }
        new Daemon.Status(ProcessHandle.current().pid(), worker.pid(), calls, callers, idleLimit, setting)
                .message()
                .writeTo(client);
    }

    private void carry(Message request, SocketChannel client) throws IOException, InterruptedException {
        WorkerProcess chosen;
        int call;
        synchronized (this) {
            if (!server.isOpen()) {
                return;
            }
            worker = worker.isAlive() ? worker : new WorkerProcess(command);
            chosen = worker;
            call = ++calls;
            callers++;
        }
        try {
            BlockingQueue<Message> replies = chosen.begin(request.about(call));
            inBackground(() -> {
                // Whatever comes, or the end of a caller that was killed, stops the command.
                Message.read(client);
                chosen.send(new Message(Message.CANCEL, call, ""));
                Message.read(client);
                replies.add(WorkerProcess.LOST);
            });
            Message reply;
            do {
                reply = replies.take();
                if (!reply.equals(WorkerProcess.LOST)) {
                    reply.writeTo(client);
                }
            } while (reply.kind() != Message.EXIT && !reply.equals(WorkerProcess.LOST));
        } finally {
            leave();
        }
    }

    private synchronized void leave() {
        callers--;
        idleSince = System.nanoTime();
        notifyAll();
    }
}
