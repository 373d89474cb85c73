/** The command line and the files of HOTPANTS 5.1.11, on dia's fit. Positions count from 0 unless a file holds them. */
@NullMarked
package dia.hotpants;

import org.jspecify.annotations.NullMarked;
