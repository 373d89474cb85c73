package dia.pipeline.series;

import dia.api.DataException;
import dia.core.run.Execution;
import dia.pipeline.channel.Channel;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.PendingFrame;
import dia.pipeline.store.SeriesStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What the first pass makes of one channel.
 *
 * @param epochs all of its frames
 * @param proposals empty if its reference is of no use
 */
record Subtractions(Channel channel, List<Epoch> epochs, Optional<Proposals> proposals, List<String> warnings) {
    /** Subtracts the frames that are pending. A chip whose reference cannot be inspected fails by itself. */
    static Subtractions of(Channel channel, SeriesInputs inputs, Workers workers, Execution execution) {
        List<PendingFrame> pending = channel.store().pending(execution.withProgress(fraction -> {}));
        SharedInputs shared;
        try {
            shared = channel.inputs(execution);
        } catch (DataException unusable) {
            FrameFaults.rethrowCancellation(unusable);
            SeriesStore.Contents contents = channel.store()
                    .contents(pending.stream()
                            .map(frame -> FrameSummary.failed(
                                    frame.name(),
                                    frame.label(),
                                    frame.location(),
                                    String.valueOf(unusable.getMessage())))
                            .toList());
            if (!contents.frames().isEmpty()) {
                throw unusable;
            }
            return new Subtractions(channel, epochs(channel, contents), Optional.empty(), contents.warnings());
        }
        SeriesStore.Contents contents = channel.store()
                .contents(workers.apply(
                        new SubtractionPass(
                                true,
                                channel.key().isChip(),
                                inputs.standards().hasCatalog()
                                        && !channel.key().isChip()),
                        pending,
                        shared,
                        execution));
        List<Epoch> epochs = epochs(channel, contents);
        List<String> warnings = new ArrayList<>(shared.reference().inspection().warnings());
        warnings.addAll(contents.warnings());
        warnings.addAll(FieldWarnings.ofReference(shared.reference()));
        return new Subtractions(
                channel,
                epochs,
                Optional.of(Proposals.of(channel, Epochs.subtracted(epochs), inputs, execution.silent())),
                warnings);
    }

    private static List<Epoch> epochs(Channel channel, SeriesStore.Contents contents) {
        return Detectors.screened(Epochs.of(contents.frames(), contents.failed()).stream()
                .map(epoch -> epoch.in(channel))
                .toList());
    }
}
