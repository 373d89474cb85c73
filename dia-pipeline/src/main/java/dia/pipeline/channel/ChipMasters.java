package dia.pipeline.channel;

import dia.api.ImageLocation;
import dia.core.run.Execution;
import dia.pipeline.calibration.Calibration;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.frames.MasterFiles;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Calibrates each chip of a mosaic with the chips of its name in the calibration frames. Its masters are kept in a folder of their own. */
final class ChipMasters {
    private final SharedInputs stages;
    private final MasterFiles masters;
    private final Map<String, List<Calibrating.Located>> byChip = new HashMap<>();

    /** @param output the series' folder */
    ChipMasters(SharedInputs stages, ChipReader reader, List<Calibrating.Located> files, Path output) {
        this.stages = stages;
        masters = MasterFiles.in(output, stages.job().format());
        for (Calibrating.Located file : files) {
            for (Chip chip : reader.chips(file.location())) {
                byChip.computeIfAbsent(chip.name(), name -> new ArrayList<>())
                        .add(new Calibrating.Located(file.kind(), chip.location(), file.isNamed()));
            }
        }
    }

    /** @param earlier masters */
    SharedInputs fromFrames(String chip, List<Calibrating.Located> earlier) {
        return stages.withCalibration(Stream.concat(byChip.getOrDefault(chip, List.of()).stream(), earlier.stream())
                .toList());
    }

    /** Writes the masters that a chip's lights need, and returns the way to stages that read them again, so that none stays in memory. */
    Supplier<SharedInputs> stored(String chip, List<ImageLocation> lights, Consumer<String> warn, Execution execution) {
        MasterFiles own = masters.ofChip(chip);
        if (byChip.containsKey(chip) && !lights.isEmpty()) {
            Calibrating.Sorted sorted = stages.sortByHeaders(lights, own.stored(), execution);
            Calibration calibration =
                    fromFrames(chip, sorted.others()).frames().calibration().orElseThrow();
            own.write(calibration, sorted.outlines(), stages.job().format(), execution.silent());
            calibration.warnings().forEach(warn);
        } else if (!byChip.isEmpty() && !lights.isEmpty()) {
            warn.accept("no calibration frame has a chip " + chip);
        }
        List<Calibrating.Located> kept =
                stages.sortByHeaders(List.of(), own.stored(), execution).others();
        return () -> stages.withCalibration(kept);
    }

    /** Deletes the masters of a series that begins again, but for those that it has been given. */
    void clear() {
        List<Path> inputs = byChip.values().stream()
                .flatMap(List::stream)
                .map(one -> one.location().file())
                .toList();
        masters.ofChips().forEach(chip -> chip.keepOnly(inputs));
    }
}
