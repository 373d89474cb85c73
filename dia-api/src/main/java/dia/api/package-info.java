/** Images, masks and errors. In Java, x is the column and y the row, both counted from 0. */
@NullMarked
package dia.api;

import org.jspecify.annotations.NullMarked;
