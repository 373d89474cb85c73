package dia.cli.daemon;

import dia.cli.folders.WorkingFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs the commands that arrive on a stream, each on its own thread and in its caller's folder, until the stream ends. */
public final class Worker {
    /** The time that an interrupted command gets to delete its unfinished files. */
    public static final long PATIENCE_SECONDS = 3;

    /** Runs one command line, and returns its exit status. */
    @FunctionalInterface
    public interface Commands {
        int run(Caller caller, String... arguments);
    }

    /** What Java exits with when an exception is not caught. */
    private static final int UNCAUGHT = 1;

    private static final InheritableThreadLocal<Caller> CURRENT = new InheritableThreadLocal<>();

    private final OutputStream replies;
    private final Commands commands;
    private final Map<Integer, Thread> running = new ConcurrentHashMap<>();
    private volatile String scratch = "";
    private volatile boolean ending;

    /** @param replies must stay open when a thread that writes to it is interrupted, as a channel would not */
    public Worker(OutputStream replies, Commands commands) {
        this.replies = replies;
        this.commands = commands;
    }

    public void serve(InputStream requests) {
        send(new Message(Message.HELLO, 0, Message.PROTOCOL));
        ReadableByteChannel channel = Channels.newChannel(requests);
        for (Optional<Message> next = Message.read(channel); next.isPresent(); next = Message.read(channel)) {
            Message message = next.get();
            switch (message.kind()) {
                case Message.RUN -> begin(message);
                case Message.CANCEL ->
                    Optional.ofNullable(running.get(message.call())).ifPresent(Thread::interrupt);
                case Message.SCRATCH -> scratch = message.text();
                default -> throw new IllegalArgumentException("no request is called " + message.kind());
            }
        }
        end();
        deleteScratch();
    }

    private void begin(Message request) {
        List<String> fields = request.fields();
        Caller caller =
                new Caller(request.call(), Caller.Display.valueOf(fields.get(1).toUpperCase(Locale.ROOT)), this::send);
        Thread thread = new Thread(() -> run(request, caller), "dia-command");
        running.put(request.call(), thread);
        thread.start();
    }

    @SuppressWarnings("try") // the folder acts by being open
    private void run(Message request, Caller caller) {
        List<String> fields = request.fields();
        CURRENT.set(caller);
        int status = UNCAUGHT;
        try (WorkingFolder folder = WorkingFolder.enter(Path.of(fields.get(0)))) {
            status = commands.run(caller, fields.subList(2, fields.size()).toArray(String[]::new));
        } catch (RuntimeException | Error e) {
            e.printStackTrace(caller.err());
        } finally {
            running.remove(request.call());
            caller.exit(status);
        }
    }

    private void send(Message message) {
        synchronized (replies) {
            try {
                if (!ending) {
                    replies.write(message.bytes());
                    replies.flush();
                }
            } catch (IOException nobodyListens) {
                ending = true;
            }
        }
    }

    /**
     * A stand-in for {@code System.out} or {@code System.err}, so that what a plug-in prints reaches its own caller.
     *
     * @param otherwise takes what is printed outside any command
     */
    public PrintStream routed(Function<Caller, PrintWriter> stream, PrintStream otherwise) {
        OutputStream router = new OutputStream() {
            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                Caller caller = CURRENT.get();
                if (caller == null) {
                    otherwise.write(bytes, offset, length);
                } else {
                    stream.apply(caller).print(new String(bytes, offset, length, StandardCharsets.UTF_8));
                    stream.apply(caller).flush();
                }
            }
        };
        return new PrintStream(router, true, StandardCharsets.UTF_8);
    }

    /** Stops the commands without a word to their callers, who did not interrupt them. */
    public void end() {
        ending = true;
        running.values().forEach(Thread::interrupt);
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        try {
            for (Thread thread : running.values()) {
                TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Its owner is gone, and may have been killed before it could. */
    private void deleteScratch() {
        if (!scratch.isEmpty() && Files.isDirectory(Path.of(scratch))) {
            try (Stream<Path> files = Files.walk(Path.of(scratch))) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(file);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
