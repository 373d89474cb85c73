/** A JUnit contract for each stage. A plug-in's test extends one, and gives it the provider. */
@NullMarked
package dia.testkit.stage;

import org.jspecify.annotations.NullMarked;
