package dia.pipeline.pair;

import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.FrameOutline;
import dia.api.io.Window;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.configuration.Keys;
import dia.pipeline.montage.Footprint;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipChoice;
import dia.pipeline.mosaic.ChipReader;
import dia.pipeline.mosaic.MosaicReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the part of each file that one pair needs, by their headers: the chip that overlaps the other frame, if the first does not,
 * and the window of a reference that is much larger than the target.
 */
final class PartsOfFiles {
    /** A reference is cut only if that leaves no more than this share of it. */
    private static final double WORTH_CUTTING = 0.25;
    /** If the headers have misled, the whole of a reference is tried if it has at most so many times the target's pixels. */
    private static final double WORTH_SEARCHING = 64;

    private final PairJob job;
    private final ChipReader reader;
    private final Chip reference;
    private final Chip target;
    private final List<String> notes;

    private PartsOfFiles(PairJob job, ChipReader reader, Chip reference, Chip target, List<String> notes) {
        this.job = job;
        this.reader = reader;
        this.reference = reference;
        this.target = target;
        this.notes = notes;
    }

    /**
     * Empty if the files' main images are to be used whole, which is settled from their outlines where it can be.
     *
     * @param files the reference's and the target's
     */
    static Optional<PartsOfFiles> of(
            PairJob job, ChipReader reader, List<ImageLocation> files, List<FrameOutline> outlines) {
        Options align = job.configuration().section(AlignOptions.GROUP);
        List<Optional<Footprint>> main = outlines.stream()
                .map(one -> Footprint.of(one.grid(), one.header()))
                .toList();
        boolean cut = align.isGiven(AlignOptions.WINDOW)
                || isLarge(outlines.get(0).grid(), outlines.get(1).grid());
        boolean meet = main.get(0)
                .flatMap(one -> main.get(1).map(other -> holdsCentre(one, other) || holdsCentre(other, one)))
                .orElse(true);
        if (!job.isAutomatic() || align.get(AlignOptions.FROM) == AlignOptions.Source.PIXELS || (meet && !cut)) {
            return Optional.empty();
        }
        List<Chip> references = ChipChoice.chips(files.get(0), job.format());
        List<Chip> targets = ChipChoice.chips(files.get(1), job.format());
        if (references.isEmpty() || targets.isEmpty()) {
            return Optional.empty();
        }
        List<String> notes = new ArrayList<>();
        Optional<Chip> otherTarget = ChipChoice.instead(
                targets,
                references.stream().flatMap(chip -> chip.footprint().stream()).toList());
        otherTarget.ifPresent(
                chip -> notes.add(ChipChoice.note(chip, reader.label(files.get(1)), reader.label(files.get(0)))));
        Chip target = otherTarget.orElse(targets.get(0));
        Optional<Chip> otherReference =
                ChipChoice.instead(references, target.footprint().stream().toList());
        otherReference.ifPresent(
                chip -> notes.add(ChipChoice.note(chip, reader.label(files.get(0)), reader.label(target))));
        PartsOfFiles parts = new PartsOfFiles(job, reader, otherReference.orElse(references.get(0)), target, notes);
        return notes.isEmpty() && !align.isGiven(AlignOptions.WINDOW) && !parts.isCutByHeaders()
                ? Optional.empty()
                : Optional.of(parts);
    }

    private static boolean holdsCentre(Footprint one, Footprint other) {
        return other.centre().filter(one::contains).isPresent();
    }

    /** Of a reference that may be worth cutting, since a target's pixels may be smaller on the sky or larger. */
    private static boolean isLarge(Grid reference, Grid target) {
        return reference.pixels() > 2.0 * target.pixels();
    }

    /** A transform that is given refers to the whole reference. */
    private boolean isCutByHeaders() {
        Options align = job.configuration().section(AlignOptions.GROUP);
        boolean placed =
                Stream.of(AlignOptions.DX, AlignOptions.DY, AlignOptions.WINDOW).anyMatch(align::isGiven)
                        || job.configuration().values().isGiven(Keys.REFERENCE_OFFSET);
        return !placed
                && reference
                        .footprint()
                        .flatMap(whole -> target.footprint()
                                .flatMap(own ->
                                        own.widened(MosaicReference.MARGIN).windowOn(whole)))
                        .filter(window -> window.size().pixels()
                                <= WORTH_CUTTING * reference.grid().pixels())
                        .isPresent();
    }

    /** Whether the main images deserve a try when these parts have failed: a WCS may be far out, and the stars still match. */
    boolean mayBeMisled() {
        return reference.grid().pixels() <= WORTH_SEARCHING * target.grid().pixels()
                && !job.configuration().section(AlignOptions.GROUP).isGiven(AlignOptions.WINDOW);
    }

    Subtracted subtract(Execution execution) {
        Subtracted done;
        if (isCutByHeaders()) {
            MosaicReference template = new MosaicReference(reference.location(), reader, job::inspectReference);
            done = new ChipSubtraction(job, reader, template).subtract(target, Optional.empty(), execution);
        } else {
            Window window = AlignOptions.window(job.configuration().section(AlignOptions.GROUP), reference.grid())
                    .orElse(Window.whole(reference.grid()));
            Frame part = reader.reference(reference, window);
            Frame frame = reader.target(target);
            done = new Subtracted(part, frame, job.subtract(part, frame, execution), 1);
        }
        return done.with(done.result().amended(copy -> copy.warnings(notes)));
    }
}
