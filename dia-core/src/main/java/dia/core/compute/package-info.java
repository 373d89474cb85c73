/** The inner loops, on the Vector API and in plain Java, behind one gate. */
@NullMarked
package dia.core.compute;

import org.jspecify.annotations.NullMarked;
