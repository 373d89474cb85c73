package dia.pipeline.pair;

import dia.api.DataException;
import dia.api.io.Frame;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.Aligner;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.montage.Footprint;
import dia.pipeline.mosaic.Chip;
import dia.pipeline.mosaic.ChipReader;
import dia.pipeline.mosaic.Cutout;
import dia.pipeline.mosaic.MosaicReference;
import dia.pipeline.standards.Astrometry;
import dia.pipeline.standards.StarCatalog;
import java.util.List;
import java.util.Optional;

/** Subtracts from a chip the part of a reference that it lies on. Safe to share between threads. */
record ChipSubtraction(PairJob job, ChipReader reader, MosaicReference reference) {
    /**
     * @param catalog gives a WCS to a chip that has none
     * @throws DataException if the chip has no WCS, misses the reference or cannot be subtracted
     */
    Subtracted subtract(Chip chip, Optional<StarCatalog> catalog, Execution execution) {
        if ((catalog.isEmpty() || chip.footprint().isPresent()) && !reference.overlaps(chip.requireFootprint())) {
            throw reference.miss(reader.label(chip), chip.requireFootprint());
        }
        execution.report("inspecting", 0, 1);
        Frame target = reader.target(chip);
        if (chip.footprint().isEmpty()) {
            target = target.withHeader(Astrometry.of(
                            catalog.orElseThrow(), job.inspectTarget(target, execution.silent()), job.configuration())
                    .header());
        }
        Footprint claimed = Footprint.of(chip.grid(), target.header()).orElseGet(chip::requireFootprint);
        Inspection seen = job.inspectTarget(target, execution.silent());
        Cutout cutout = cutout(seen, claimed, execution);
        Inspection part = job.inspectReference(cutout.frame(), execution.silent());
        Optional<Footprint> found =
                whereTheStarsPutIt(part, seen, cutout).filter(truly -> reference.fallsShort(claimed, truly));
        if (found.isPresent()) {
            cutout = cutout(seen, found.get(), execution);
            part = job.inspectReference(cutout.frame(), execution.silent());
        }
        List<String> remarks = cutout.remarks();
        PairResult result =
                job.tried(part, target, seen, execution.between(0.3, 1)).amended(copy -> copy.choices(remarks));
        Subtracted done = new Subtracted(cutout.frame(), target, result, cutout.scale());
        return cutout.chips().size() == 1 ? done.from(cutout.chips().get(0), cutout.window()) : done;
    }

    private Cutout cutout(Inspection target, Footprint footprint, Execution execution) {
        return reference
                .cutoutFor(target, footprint, execution.silent())
                .orElseThrow(() -> reference.miss(target.name(), footprint));
    }

    /** A header may be out by more than a cutout's margin. If the stars cannot tell, the job's own alignment will say why. */
    private Optional<Footprint> whereTheStarsPutIt(Inspection part, Inspection target, Cutout cutout) {
        if (job.configuration().section(AlignOptions.GROUP).get(AlignOptions.FROM) != AlignOptions.Source.STARS) {
            return Optional.empty();
        }
        try {
            return Optional.of(cutout.footprint()
                    .ofTarget(Aligner.align(part, target, Options.none()).transform()));
        } catch (DataException unaligned) {
            return Optional.empty();
        }
    }
}
