/** A small immutable JSON tree that remembers where each value was written. */
@NullMarked
package dia.core.wiring.json;

import org.jspecify.annotations.NullMarked;
