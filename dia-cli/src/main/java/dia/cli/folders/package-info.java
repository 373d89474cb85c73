/**
 * A working folder for each command of a warm process. Java has only one, which cannot be changed, so that process
 * runs on a file system that resolves relative paths for the thread that uses them. No other code, and no plug-in, need
 * know: paths are made, shown and stored as in an ordinary run.
 */
@NullMarked
package dia.cli.folders;

import org.jspecify.annotations.NullMarked;
