/** Finds plug-ins, reads a JSON configuration against their options, and wires a fit from it. Only this package needs Guice and Jackson at run time. */
@NullMarked
package dia.core.wiring;

import org.jspecify.annotations.NullMarked;
