package dia.cli;

import java.io.PrintWriter;

/**
 * Where a command speaks.
 *
 * @param out for results
 * @param err for progress, warnings and errors
 * @param isTerminal whether {@code err} can redraw a line
 */
record Console(PrintWriter out, PrintWriter err, boolean isTerminal) {}
