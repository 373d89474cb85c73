package dia.pipeline.frames;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.pipeline.calibration.Calibration;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.project.FrameNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The folder {@code masters} of a job's output. A master's name ends in a checksum of its pixels, so one that is there is never written again.
 *
 * @param suffix of an image's name, with its dot
 */
public record MasterFiles(Path folder, String suffix) {
    public static MasterFiles in(Path output, ImageFormat format) {
        return new MasterFiles(output.resolve("masters"), format.suffix());
    }

    /** Those of one chip of a mosaic. */
    public MasterFiles ofChip(String chip) {
        return new MasterFiles(
                folder.resolve("chip-"
                        + chip.chars()
                                .mapToObj(c -> Character.isLetterOrDigit(c) && c < 128
                                        ? Character.toString(c)
                                        : "_" + Integer.toHexString(c))
                                .collect(Collectors.joining())),
                suffix);
    }

    /** Of each chip that has any. */
    public List<MasterFiles> ofChips() {
        return entries("chip-.*").stream()
                .map(own -> new MasterFiles(own, suffix))
                .toList();
    }

    private List<Path> entries(String names) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches(names))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new DataException(folder + " cannot be listed; check that you may read it", e);
        }
    }

    /** Those that dia wrote, in the order of their names. */
    public List<ImageLocation> stored() {
        return entries("(bias|dark|flat)(-.*)?-\\p{XDigit}{8}" + Pattern.quote(suffix)).stream()
                .map(ImageLocation::of)
                .toList();
    }

    /** Writes the masters that the lights need, and returns their files. A set of frames that gives none fails its lights, and not the run. */
    public List<Path> write(
            Calibration calibration, List<FrameOutline> lights, ImageFormat format, Execution execution) {
        execution.report("making masters", 0, 1);
        Map<Path, Frame> masters = new LinkedHashMap<>();
        for (FrameOutline light : lights) {
            try {
                calibration
                        .masters(List.of(light), execution)
                        .forEach(master -> masters.put(folder.resolve(master.name() + suffix), master));
            } catch (DataException reportedWithTheLight) {
                FrameFaults.rethrowCancellation(reportedWithTheLight);
            }
        }
        try (Draft draft = Destination.of(false).draft()) {
            masters.forEach((file, master) -> {
                if (!Files.exists(file)) {
                    FrameFiles.write(master, "MASTER", format, file, draft);
                }
            });
            draft.publish();
        }
        return List.copyOf(masters.keySet());
    }

    /** A warning for each kind of these masters that came after a reference was built without one. */
    public static List<String> lackedBy(Header reference, List<Path> masters) {
        return Stream.of("bias", "dark", "flat")
                .filter(kind -> masters.stream()
                        .anyMatch(master -> String.valueOf(master.getFileName()).startsWith(kind + "-")))
                .filter(kind -> !reference
                        .text("CALSTAT")
                        .orElse("")
                        .contains(kind.substring(0, 1).toUpperCase(Locale.ROOT)))
                .map(kind -> "the reference and the frames that were finished with it have had no " + kind
                        + ", which new frames get; begin again with --overwrite")
                .toList();
    }

    /** Deletes the masters of a series that has been begun again, but for those that the new one uses. */
    public void keepOnly(List<Path> wanted) {
        Set<ImageLocation> kept =
                wanted.stream().map(ImageLocation::of).map(FrameNames::identity).collect(Collectors.toSet());
        for (ImageLocation master : stored()) {
            try {
                if (!kept.contains(FrameNames.identity(master))) {
                    Files.delete(master.file());
                }
            } catch (IOException e) {
                throw new DataException(master + " cannot be deleted; check its folder's permissions", e);
            }
        }
    }
}
