package dia.pipeline.series;

import dia.pipeline.table.SourceList;
import java.util.List;

/** What is to be measured in a series, beside what changed. */
record SeriesInputs(List<SourceList.Placed> list, boolean allStars, Standards standards) {}
