package dia.pipeline.pair;

import dia.pipeline.forced.ForcedRow;
import java.util.List;
import java.util.Optional;

/**
 * A subtraction with what a catalogue, a zero point and a list of sources add to it.
 *
 * @param rows one for each listed source that was measured
 * @param epoch what those share, if there is a list
 */
record Calibrated(Subtracted pair, List<ForcedRow> rows, Optional<ForcedRow.Epoch> epoch) {}
