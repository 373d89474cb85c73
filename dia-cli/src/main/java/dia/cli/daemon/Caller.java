package dia.cli.daemon;

import dia.core.run.ProgressListener;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;

/** Whoever asked a worker for a command, as that command sees them. Each flush of a stream is one message. */
public final class Caller implements ProgressListener {
    /** How a caller wants to hear of progress. */
    public enum Display {
        /** As lines on standard error. */
        PLAIN,
        /** As a bar that is redrawn there. */
        TERMINAL,
        /** As messages, which it shows in its own way. */
        EVENTS
    }

    /** A message stays far below its limit, however much is printed between two flushes. */
    private static final int MOST_CHARACTERS = 1 << 20;

    private final int call;
    private final Display display;
    private final Consumer<Message> link;
    private final PrintWriter out;
    private final PrintWriter err;

    Caller(int call, Display display, Consumer<Message> link) {
        this.call = call;
        this.display = display;
        this.link = link;
        out = new PrintWriter(new Stream(Message.OUT), true);
        err = new PrintWriter(new Stream(Message.ERR), true);
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    public Display display() {
        return display;
    }

    @Override
    public void advanced(String stage, int done, int total) {
        link.accept(
                Message.of(Message.PROGRESS, call, List.of(stage, Integer.toString(done), Integer.toString(total))));
    }

    void exit(int status) {
        out.flush();
        err.flush();
        link.accept(new Message(Message.EXIT, call, Integer.toString(status)));
    }

    /** Its {@link PrintWriter} does the locking. */
    private final class Stream extends Writer {
        private final char kind;
        private final StringBuilder pending = new StringBuilder();

        Stream(char kind) {
            this.kind = kind;
        }

        @Override
        public void write(char[] text, int offset, int length) {
            for (int i = offset; i < offset + length; i++) {
                pending.append(text[i]);
                if (pending.length() >= MOST_CHARACTERS && !Character.isHighSurrogate(text[i])) {
                    flush();
                }
            }
        }

        @Override
        public void flush() {
            if (!pending.isEmpty()) {
                link.accept(new Message(kind, call, pending.toString()));
                pending.setLength(0);
            }
        }

        @Override
        public void close() {
            flush();
        }
    }
}
