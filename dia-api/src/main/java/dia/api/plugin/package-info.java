/** How a plug-in names itself and declares its options. */
@NullMarked
package dia.api.plugin;

import org.jspecify.annotations.NullMarked;
