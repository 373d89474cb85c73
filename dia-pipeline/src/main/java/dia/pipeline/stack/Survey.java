package dia.pipeline.stack;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.FrameTask;
import dia.pipeline.frames.FrameTimes;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.ranking.FrameQuality;
import dia.pipeline.wcs.Wcs;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** A first look at every frame, which keeps the few figures by which each is ranked. */
final class Survey {

    /** @param fault why it is of no use, or an empty string */
    record Look(ImageLocation location, String filter, double mjd, boolean hasWcs, FrameQuality quality, String fault)
            implements Serializable {
        static Look failed(ImageLocation location, String fault) {
            return new Look(location, "", Double.NaN, false, new FrameQuality(Double.NaN, new double[0]), fault);
        }
    }

    private final List<Look> looks;

    private record Looking() implements FrameTask<ImageLocation, Look> {
        @Override
        public String name() {
            return "surveying frames";
        }

        @Override
        public Look apply(ImageLocation frame, SharedInputs shared, Execution execution) {
            return look(shared, frame, execution);
        }

        @Override
        public Optional<Look> failure(ImageLocation frame, String reason) {
            return Optional.of(Look.failed(frame, frame + ": " + reason));
        }
    }

    Survey(SharedInputs shared, List<ImageLocation> frames, Workers workers, Execution execution) {
        looks = workers.apply(new Looking(), frames, shared.withGrid(grid(shared.frames(), frames)), execution);
    }

    /** That of the first frame that can be read. */
    private static Grid grid(ImageFormat format, List<ImageLocation> frames) {
        DataException first = null;
        for (ImageLocation frame : frames) {
            try {
                return format.outline(frame).grid();
            } catch (DataException e) {
                first = first == null ? e : first;
            }
        }
        throw new DataException(
                "no frame can be read. " + Objects.requireNonNull(first).getMessage(), first);
    }

    private static Look look(SharedInputs shared, ImageLocation location, Execution execution) {
        try {
            Inspection frame = shared.frames().inspect(location, execution);

            return new Look(
                    location,
                    Filters.of(frame.frame().header(), shared.job().configuration()),
                    FrameTimes.of(frame.frame().header(), shared.job().configuration()),
                    Wcs.of(frame.frame().header()).isPresent(),
                    FrameQuality.of(frame),
                    frame.psf().stars() == 0 ? location + " shows no star whose width can be measured" : "");
        } catch (DataException e) {
            return Look.failed(location, String.valueOf(e.getMessage()));
        }
    }

    List<Look> looks() {
        return looks;
    }

    /** The filter of most frames; of several, the first in the alphabet. */
    String commonestFilter() {
        Map<String, Integer> counts = new TreeMap<>();
        looks.stream()
                .filter(look -> !look.filter().isEmpty())
                .forEach(look -> counts.merge(look.filter(), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
    }
}
