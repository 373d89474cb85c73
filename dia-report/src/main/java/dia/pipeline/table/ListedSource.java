package dia.pipeline.table;

import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import java.util.Optional;

/**
 * One row of a {@link SourceList}, with at least one of the two positions.
 *
 * @param line where it stands in the file, from 1; its row in a format without lines
 * @param pixel counted from 0, however the file counts
 */
public record ListedSource(String id, long line, Optional<PixelPosition> pixel, Optional<SkyPosition> sky) {}
