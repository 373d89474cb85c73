package dia.cli.daemon;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The relay's end of one worker. It sorts the replies by call, so that a caller who is slow to read holds up no other. */
final class WorkerProcess {
    /** Stands in a call's queue for the end of the worker. */
    static final Message LOST = new Message('\0', 0, "");

    private final Process process;
    private final Map<Integer, BlockingQueue<Message>> calls = new ConcurrentHashMap<>();
    private volatile boolean alive = true;

    /** Returns when the worker has greeted. */
    WorkerProcess(List<String> command) throws IOException {
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        ReadableByteChannel replies = Channels.newChannel(process.getInputStream());
        if (!Message.read(replies).equals(Optional.of(new Message(Message.HELLO, 0, Message.PROTOCOL)))) {
            process.destroyForcibly();
            throw new IOException("the worker did not start, or its Java printed on standard output");
        }
        Thread reader = new Thread(() -> sort(replies), "dia-replies");
        reader.setDaemon(true);
        reader.start();
    }

    private void sort(ReadableByteChannel replies) {
        for (Optional<Message> next = Message.read(replies); next.isPresent(); next = Message.read(replies)) {
            Message reply = next.get();
            BlockingQueue<Message> queue =
                    reply.kind() == Message.EXIT ? calls.remove(reply.call()) : calls.get(reply.call());
            if (queue != null) {
                queue.add(reply);
            }
        }
        alive = false;
        // Its callers start again, so it must be gone first, with any lock that it held.
        process.destroyForcibly().onExit().join();
        calls.values().forEach(queue -> queue.add(LOST));
    }

    boolean isAlive() {
        return alive;
    }

    long pid() {
        return process.pid();
    }

    /** How many commands have not ended, whether or not their callers still wait. */
    int unfinished() {
        return alive ? calls.size() : 0;
    }

    /** Starts a command. Its replies end with an exit status, or with {@link #LOST}. */
    BlockingQueue<Message> begin(Message request) {
        BlockingQueue<Message> replies = new LinkedBlockingQueue<>();
        calls.put(request.call(), replies);
        send(request);
        if (!alive) {
            replies.add(LOST);
        }
        return replies;
    }

    synchronized void send(Message message) {
        try {
            process.getOutputStream().write(message.bytes());
            process.getOutputStream().flush();
        } catch (IOException gone) {
            process.destroyForcibly();
        }
    }

    /** Returns when the process is gone. */
    void end() throws InterruptedException {
        alive = false;
        process.destroy();
        if (!process.waitFor(2 * Worker.PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            process.destroyForcibly().waitFor();
        }
    }
}
