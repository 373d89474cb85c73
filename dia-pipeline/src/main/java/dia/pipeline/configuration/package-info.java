/** The product's configuration keys, each declared once, and how files and assignments become a configuration. */
@NullMarked
package dia.pipeline.configuration;

import org.jspecify.annotations.NullMarked;
