/** Runs a series job on Apache Spark, with its frames as the tasks. */
@NullMarked
package dia.spark;

import org.jspecify.annotations.NullMarked;
