/** The values that go into a fit and come out of it. */
@NullMarked
package dia.core.model;

import org.jspecify.annotations.NullMarked;
