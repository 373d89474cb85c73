package dia.pipeline.channel;

import dia.api.ImageLocation;
import dia.api.io.FrameOutline;
import dia.api.io.ImageFormat;
import dia.pipeline.frames.Calibrating;
import dia.pipeline.montage.Footprint;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipChoice;
import dia.pipeline.project.ProjectPaths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The images of a series that is not a mosaic's, where a file holds several chips: its first, unless that misses the other side and another does not.
 *
 * @param notes what was chosen
 */
public record ChipChoices(Calibrating.Sorted frames, List<ImageLocation> references, List<String> notes) {
    public static ChipChoices of(
            Calibrating.Sorted frames, List<ImageLocation> given, ImageFormat format, ProjectPaths paths) {
        List<String> notes = new ArrayList<>();
        List<Footprint> firstImages = frames.outlines().stream()
                .flatMap(outline -> Footprint.of(outline.grid(), outline.header()).stream())
                .limit(1)
                .toList();
        List<ImageLocation> references = new ArrayList<>();
        for (ImageLocation reference : given) {
            Optional<Chip> chip = reference.part().isPresent() || firstImages.isEmpty()
                    ? Optional.empty()
                    : ChipChoice.instead(ChipChoice.chips(reference, format), firstImages);
            chip.ifPresent(one -> notes.add(ChipChoice.note(one, paths.label(reference), "the frames")));
            references.add(chip.map(Chip::location).orElse(reference));
        }
        List<Footprint> field = references.stream()
                .limit(1)
                .flatMap(reference ->
                        ChipChoice.chips(reference, format).stream().limit(1))
                .flatMap(chip -> chip.footprint().stream())
                .toList();
        List<ImageLocation> lights = new ArrayList<>();
        Map<ImageLocation, FrameOutline> readable = new LinkedHashMap<>();
        Set<String> told = new HashSet<>();
        for (ImageLocation light : frames.lights()) {
            Optional<FrameOutline> outline =
                    Optional.ofNullable(frames.readable().get(light));
            // Only a frame that misses is opened again.
            Optional<Chip> chip = outline.filter(any -> light.part().isEmpty() && !field.isEmpty())
                    .flatMap(first -> Footprint.of(first.grid(), first.header()))
                    .filter(own -> own.shareOn(field.get(0)) < 0.5)
                    .flatMap(any -> ChipChoice.instead(ChipChoice.chips(light, format), field));
            chip.filter(one -> told.add(one.name()))
                    .ifPresent(one -> notes.add(ChipChoice.note(one, paths.label(light), "the reference")));
            ImageLocation image = chip.map(Chip::location).orElse(light);
            lights.add(image);
            chip.map(Chip::outline).or(() -> outline).ifPresent(known -> readable.put(image, known));
        }
        return new ChipChoices(new Calibrating.Sorted(lights, readable, frames.others()), references, notes);
    }
}
