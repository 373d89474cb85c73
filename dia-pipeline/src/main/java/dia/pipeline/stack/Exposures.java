package dia.pipeline.stack;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.pipeline.calibration.FrameKind;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The chips of some files, told apart as lights and calibration frames. Immutable. */
final class Exposures {
    /** A neighbouring chip goes into a stack if it covers this share, which is about the least that stars align reliably. */
    private static final double WORTHWHILE = 0.25;

    private final Map<ImageLocation, List<Chip>> lights = new LinkedHashMap<>();
    private final List<Chip> calibration = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();

    /** @throws DataException if there is no light */
    Exposures(List<ImageLocation> files, ChipReader reader) {
        for (ImageLocation file : files) {
            try {
                List<Chip> chips = reader.chips(file);
                if (FrameKind.of(chips.get(0).header()) == FrameKind.LIGHT) {
                    lights.put(file, chips);
                } else {
                    calibration.addAll(chips);
                }
            } catch (DataException e) {
                FrameFaults.rethrowCancellation(e);
                faults.add(String.valueOf(e.getMessage()));
            }
        }
        if (lights.isEmpty()) {
            throw new DataException("none of the " + files.size() + " frames can go into a reference. "
                    + (faults.isEmpty() ? "All are bias, dark or flat frames; name the lights too" : faults.get(0)));
        }
    }

    Map<ImageLocation, List<Chip>> lights() {
        return lights;
    }

    /** The lights' chips, file by file. */
    List<Chip> chips() {
        return lights.values().stream().flatMap(List::stream).toList();
    }

    /** Why files could not be read. */
    List<String> faults() {
        return faults;
    }

    /**
     * What is stacked on a chip: of each exposure the chips that lie on it, or failing a WCS the one of its name. With calibration
     * frames it is only that one, and theirs, since they are of one detector.
     */
    List<ImageLocation> on(Chip anchor) {
        Stream<Chip> namesakes = Stream.concat(chips().stream(), calibration.stream())
                .filter(chip -> chip.name().equals(anchor.name()));
        Stream<Chip> chosen = calibration.isEmpty() ? chips().stream().filter(chip -> covers(chip, anchor)) : namesakes;
        return chosen.map(Chip::location).toList();
    }

    private static boolean covers(Chip chip, Chip anchor) {
        return chip.footprint()
                .map(own -> anchor.shareOn(List.of(own)) >= WORTHWHILE)
                .orElse(chip.name().equals(anchor.name()));
    }
}
