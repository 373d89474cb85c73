package dia.pipeline.series;

import dia.api.DataException;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.detection.Shortlist;
import dia.pipeline.detection.Sites;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairJob;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.report.SeriesReport;
import dia.pipeline.table.SourceList;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Turns the frames' files into the series' tables. It depends on those files alone, and not on when or in what order
 * they were made, so a resumed or grown series ends with the same tables as one that ran through.
 */
final class Gathering {
    private static final int FEW_STARS = 3;

    final PairJob job;
    final SeriesFolder folder;
    final Manifest manifest;
    final ReferenceField reference;
    final List<Epoch> epochs;
    /** Those that have a difference. */
    final List<Epoch> measured;

    private final SharedInputs shared;

    Gathering(SharedInputs shared, SeriesFolder folder, Manifest manifest, List<FrameRecord> records) {
        this.shared = shared;
        this.job = shared.job();
        this.folder = folder;
        this.manifest = manifest;
        this.reference = shared.reference();
        epochs = Epochs.of(records, manifest, folder);
        measured = epochs.stream()
                .filter(epoch -> epoch.status() != Epoch.Status.FAILED)
                .toList();
    }

    /**
     * @param earlier the run's warnings so far
     * @throws DataException if every frame has failed, once their reasons are written
     */
    SeriesResult run(List<SourceList.Placed> list, List<String> earlier, Workers workers, Execution execution) {
        Options settings = job.configuration().section(SeriesKeys.CANDIDATES);
        Targets targets = new Targets(list, sites(settings), reference, job.configuration(), execution);
        FluxFiles fluxes = new FluxFiles(folder, measured, targets.positions);
        List<String> unmeasured =
                fluxes.unmeasured().stream().map(epoch -> epoch.record().name()).toList();
        workers.apply(new Stages.Measuring(folder.root().toString(), targets.positions), unmeasured, shared, execution);
        folder.sweep();
        execution.report("writing tables", 0, 1);
        List<String> ids = list.stream().map(placed -> placed.source().id()).toList();
        Catalogue catalogue = new Catalogue(targets, ids, fluxes, reference, settings, execution);

        List<String> warnings = new ArrayList<>(earlier);
        warnings.addAll(Epochs.warnings(measured));
        Shortlist.warning(catalogue.leftOut).ifPresent(warnings::add);
        warnOfReference(warnings);
        warnOfListed(catalogue.listed, warnings);
        SeriesResult result = new SeriesResult(this, catalogue, fluxes, warnings);
        try (Draft draft = Destination.of(true).draft()) {
            new Tables(result, folder, reference.inspection().frame().header()).write(catalogue.rows, draft);
            draft.publish();
        }
        // The tables are in place first, whatever becomes of the report.
        execution.report("drawing the report", 0, 1);
        try (Draft draft = Destination.of(true).draft()) {
            draft.write(folder.report(), file -> SeriesReport.write(new Reported(this, result), file, execution));
            draft.publish();
        }
        if (measured.isEmpty()) {
            throw new DataException("none of the " + epochs.size() + " frames could be subtracted; " + folder.frames()
                    + " has the reasons. The first: " + epochs.get(0).reason());
        }
        return result;
    }

    private List<Sites.Site> sites(Options settings) {
        Sites sites =
                new Sites(Epochs.median(epochs.stream().map(Epoch::record).toList(), FrameRecord.Figures::resolution));
        for (Epoch epoch : measured) {
            Findings.sightings(folder.findings(epoch.record().name()))
                    .forEach(sighting -> sites.add(sighting.inFrame(epoch.status() == Epoch.Status.POOR)));
        }
        return sites.worthMeasuring(settings.get(SeriesKeys.THRESHOLD));
    }

    private void warnOfReference(List<String> warnings) {
        if (reference.psfStars() < FEW_STARS) {
            warnings.add("the reference's PSF rests on " + reference.psfStars()
                    + " unsaturated stars, so fluxes may be wrong by a common factor; use a deeper or wider reference");
        }
        Wcs.problem(reference.inspection().frame().header())
                .ifPresent(
                        why -> warnings.add("ra and dec are empty, since the reference's WCS cannot be used: " + why));
    }

    private void warnOfListed(List<Source> listed, List<String> warnings) {
        List<Source> outside = listed.stream()
                .filter(source -> !reference.contains(source.position()))
                .toList();
        if (!outside.isEmpty()) {
            warnings.add(some(outside) + ": outside the reference of "
                    + reference.inspection().grid()
                    + " pixels, so the rows are empty; check the position, whose x and y count from 1");
        }
        double far = Math.max(1, reference.inspection().psf().fwhm() / 3);
        List<Source> moved =
                listed.stream().filter(source -> source.moved() > far).toList();
        if (!moved.isEmpty()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s: moved by over %.1f pixels to the centre of a star or a change; see summary.csv, and set"
                            + " photometry.refine to 0 to measure exactly where the list says",
                    some(moved),
                    far));
        }
    }

    private static String some(List<Source> sources) {
        return sources.get(0).id() + (sources.size() == 1 ? "" : " and " + (sources.size() - 1) + " more");
    }
}
