/** The command line: arguments, progress, messages and exit codes. */
@NullMarked
package dia.cli;

import org.jspecify.annotations.NullMarked;
