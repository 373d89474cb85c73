package dia.pipeline.series;

import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.standards.Astrometry;
import dia.pipeline.standards.StarCatalog;
import dia.pipeline.standards.ZeroPoint;
import dia.pipeline.statistics.Robust;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a run's catalogue, if it has one, gives its references: a WCS, and a zero point for each filter. For one thread. */
final class Standards {
    private final Optional<StarCatalog> catalog;
    private final SharedInputs stages;
    private final Execution execution;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    Standards(Optional<Path> file, SharedInputs stages, Execution execution) {
        catalog = file.map(StarCatalog::read);
        this.stages = stages;
        this.execution = execution.silent();
        catalog.ifPresent(stars -> {
            warnings.addAll(stars.notes());
            stars.givenBand("", stages.job().configuration());
        });
    }

    boolean hasCatalog() {
        return catalog.isPresent();
    }

    /** With the WCS that the catalogue gives it. */
    Frame solved(Frame reference) {
        if (catalog.isEmpty()) {
            return reference;
        }
        Astrometry found = Astrometry.of(
                catalog.get(),
                stages.job().inspectReference(reference, execution),
                stages.job().configuration());
        warnings.addAll(found.warnings());
        notes.addAll(found.notes());
        return reference.withHeader(found.header());
    }

    ZeroPoint zeroPoint(Band band) {
        ZeroPoint.Builder builder =
                ZeroPoint.builder(catalog, band.filter(), stages.job().configuration(), stages.measuring());
        for (FluxTable table :
                band.tables().subList(0, hasCatalog() ? band.tables().size() : 1)) {
            ReferenceField reference = table.channel().inputs(execution).reference();
            builder.add(reference, reference.inspection().frame().header(), execution);
        }
        ZeroPoint found = builder.build();
        warnings.addAll(found.warnings());
        notes.addAll(found.notes());
        ofChips(
                        found.stars(),
                        band.tables().stream()
                                .map(table -> table.channel().key().words())
                                .toList())
                .ifPresent(warnings::add);
        return found;
    }

    /** If a chip's stars disagree with the one zero point by five errors, and by the hundredth of a magnitude to which catalogues are even. */
    static Optional<String> ofChips(List<ZeroPoint.Standard> stars, List<String> chips) {
        List<String> apart = new ArrayList<>();
        stars.stream()
                .collect(Collectors.groupingBy(ZeroPoint.Standard::reference, TreeMap::new, Collectors.toList()))
                .forEach((chip, own) -> {
                    double[] residuals = own.stream()
                            .mapToDouble(ZeroPoint.Standard::residual)
                            .toArray();
                    double offset = Robust.median(residuals);
                    if (chips.size() > 1
                            && own.size() > 5
                            && Math.abs(offset) > Math.max(0.01, 5 * Robust.sigma(residuals) / Math.sqrt(own.size()))) {
                        apart.add(String.format(Locale.ROOT, "%+.3f on %s", offset, chips.get(chip)));
                    }
                });
        return apart.isEmpty()
                ? Optional.empty()
                : Optional.of("the reference's chips are not on one flux scale: by the catalogue, magnitudes need "
                        + String.join(", ", apart)
                        + "; give each of its chips a MAGZP, or use frames that are dithered across the joins");
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** What has been done. */
    List<String> notes() {
        return List.copyOf(notes);
    }
}
