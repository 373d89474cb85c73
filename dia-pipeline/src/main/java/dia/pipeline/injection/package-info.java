/** Makes a job's one injector. */
@NullMarked
package dia.pipeline.injection;

import org.jspecify.annotations.NullMarked;
