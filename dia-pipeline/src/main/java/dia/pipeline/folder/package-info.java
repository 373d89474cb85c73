/**
 * A series' folder, which is the user's data: the frames may be gone. A result is deleted only on request. What cannot
 * be verified is kept, named and flagged, and is made again if its frame can still be found.
 */
@NullMarked
package dia.pipeline.folder;

import org.jspecify.annotations.NullMarked;
