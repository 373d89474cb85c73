/** JUnit 5 tests of what the framework expects from a plug-in. Extend the one for your extension point. */
@NullMarked
package dia.testkit.contract;

import org.jspecify.annotations.NullMarked;
