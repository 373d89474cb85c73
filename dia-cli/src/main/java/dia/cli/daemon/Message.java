package dia.cli.daemon;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;

/**
 * What the processes say to each other: one letter for the kind, the call's number and the text's length in 32 bits
 * each, most significant byte first, and the text in UTF-8. A NUL parts its fields. The Python package has its twin.
 *
 * @param call which of the commands that are running it is about
 */
record Message(char kind, int call, String text) {
    /** From a worker, first of all: the {@link #PROTOCOL}. From a client, before {@link #RUN}: its {@link Setting}. */
    static final char HELLO = 'H';

    /** The working folder, a {@link Caller.Display} in lower case, and the arguments. */
    static final char RUN = 'R';

    /** As Ctrl-C. An {@link #EXIT} still follows. */
    static final char CANCEL = 'C';

    /** A temporary folder, which the worker deletes if it is still there when its requests end. */
    static final char SCRATCH = 'T';

    static final char OUT = 'O';
    static final char ERR = 'E';

    /** The stage, the steps that are done, and their total. */
    static final char PROGRESS = 'P';

    /** The exit status, which ends a call. */
    static final char EXIT = 'X';

    /** Asks a daemon for its {@link Daemon.Status}, and answers. Every release must understand this and the next. */
    static final char STATUS = 'S';

    /** As {@link #STATUS}, and the daemon takes no more calls. */
    static final char STOP = 'Q';

    static final String PROTOCOL = "1";

    private static final int HEAD = 1 + 2 * Integer.BYTES;

    /** Above any command line, and below what four letters of stray text would read as. */
    private static final int LONGEST = 1 << 25;

    static Message of(char kind, int call, List<String> fields) {
        return new Message(kind, call, String.join("\0", fields));
    }

    List<String> fields() {
        return List.of(text.split("\0", -1));
    }

    Message about(int otherCall) {
        return new Message(kind, otherCall, text);
    }

    byte[] bytes() {
        byte[] body = text.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(HEAD + body.length)
                .put((byte) kind)
                .putInt(call)
                .putInt(body.length)
                .put(body)
                .array();
    }

    void writeTo(WritableByteChannel channel) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(bytes());
        while (bytes.hasRemaining()) {
            channel.write(bytes);
        }
    }

    /** Empty once the other end has gone, or has sent something else than a message. */
    static Optional<Message> read(ReadableByteChannel channel) {
        ByteBuffer head = ByteBuffer.allocate(HEAD);
        if (!fill(head, channel)) {
            return Optional.empty();
        }
        int length = head.getInt(1 + Integer.BYTES);
        if (length < 0 || length > LONGEST) {
            return Optional.empty();
        }
        byte[] body = new byte[length];
        return fill(ByteBuffer.wrap(body), channel)
                ? Optional.of(new Message((char) head.get(0), head.getInt(1), new String(body, StandardCharsets.UTF_8)))
                : Optional.empty();
    }

    private static boolean fill(ByteBuffer buffer, ReadableByteChannel channel) {
        try {
            while (buffer.hasRemaining()) {
                if (channel.read(buffer) < 0) {
                    return false;
                }
            }
            return true;
        } catch (IOException gone) {
            return false;
        }
    }
}
