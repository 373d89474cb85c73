/** The names of a job's inputs: as the user gives them, and as outputs repeat them. */
@NullMarked
package dia.pipeline.project;

import org.jspecify.annotations.NullMarked;
