/** Seeded random pairs with a known answer, and how near the default run comes to it. */
@NullMarked
package dia.benchmarks.pairs;

import org.jspecify.annotations.NullMarked;
