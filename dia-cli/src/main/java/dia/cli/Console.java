package dia.cli;

import dia.cli.daemon.Caller;
import dia.core.run.ProgressListener;
import java.io.PrintWriter;
import java.util.Optional;

/**
 * Where a command speaks.
 *
 * @param out for results
 * @param err for progress, warnings and errors
 * @param isTerminal whether {@code err} can redraw a line
 * @param listener hears of progress in place of {@code err}
 */
record Console(PrintWriter out, PrintWriter err, boolean isTerminal, Optional<ProgressListener> listener) {
    Console(PrintWriter out, PrintWriter err, boolean isTerminal) {
        this(out, err, isTerminal, Optional.empty());
    }

    static Console of(Caller caller) {
        return new Console(
                caller.out(),
                caller.err(),
                caller.display() == Caller.Display.TERMINAL,
                caller.display() == Caller.Display.EVENTS ? Optional.of(caller) : Optional.empty());
    }

    /** The exit status of a command that has ended: one whose results did not arrive has failed. */
    int afterFlushing(int status) {
        if (out.checkError() && status == Exit.DONE) {
            err.println("error: standard output could not be written; check the pipe or the disk");
            return Exit.BAD_DATA;
        }
        return status;
    }
}
