/**
 * Commands in a warm process. A {@link dia.cli.daemon.Worker} runs them for whoever holds its standard streams: the
 * Python package, or the daemon's {@link dia.cli.daemon.Relay}, which serves a Unix socket to each {@link
 * dia.cli.daemon.Client}. The two are separate processes because Java opens no Unix socket on the worker's file system,
 * and so the daemon also outlives a worker that a command brought down.
 */
@NullMarked
package dia.cli.daemon;

import org.jspecify.annotations.NullMarked;
