package dia.pipeline.series;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.Positions;
import dia.pipeline.store.SeriesStore;
import dia.pipeline.store.StoredFrame;
import dia.pipeline.table.SourceList;
import dia.pipeline.variability.Shortlist;
import dia.pipeline.variability.Sites;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The computation of a series, which knows no files: subtract each frame, choose positions, measure them on each
 * difference, and judge the light curves. It depends on the frames' results alone, and not on when or in what order
 * they were made, so a resumed or grown series ends as one that ran through.
 *
 * @param epochs every frame, in the order of time
 */
record SeriesAnalysis(
        SharedInputs shared,
        List<Epoch> epochs,
        FluxTable fluxes,
        Catalogue catalogue,
        SkyClock clock,
        List<String> warnings) {
    /** The usual share of a series' time that building its reference takes. */
    static final double STACKED = 0.25;

    /** One to find damaged differences and one to mend them; the third allows for a frame that is found only then. */
    private static final int MOST_ROUNDS = 3;

    /** @param earlier the run's warnings so far */
    static SeriesAnalysis run(
            SeriesStore store,
            SharedInputs shared,
            List<SourceList.Placed> list,
            List<String> earlier,
            Workers workers,
            Execution execution) {
        Configuration configuration = shared.job().configuration();
        Options settings = configuration.section(SeriesKeys.CANDIDATES);
        Execution subtracting = execution.between(0, 0.9);
        Execution measuring = execution.between(0.9, 1);
        for (int round = 1; ; round++) {
            SeriesStore.Contents contents = store.contents(workers.apply(
                    new SubtractionPass(true),
                    store.pending(execution.withProgress(fraction -> {})),
                    shared,
                    subtracting));
            List<Epoch> stored = Epochs.of(contents.frames(), contents.failed());
            List<Epoch> epochs = Detectors.screened(stored);
            List<Epoch> measured = subtracted(epochs);
            MeasuredPositions positions = new MeasuredPositions(
                    list, sites(measured, settings), shared.reference(), configuration, execution);
            FluxTable fluxes = new FluxTable(measured, Positions.of(positions.positions));
            List<StoredFrame> damaged = measure(subtracted(stored), fluxes.positions(), shared, workers, measuring);
            if (damaged.isEmpty()) {
                execution.report("writing tables", 0, 1);
                List<String> ids =
                        list.stream().map(placed -> placed.source().id()).toList();
                Catalogue catalogue =
                        new Catalogue(positions, ids, fluxes, shared.reference(), shared.measuring(), execution);
                List<String> warnings = new ArrayList<>(earlier);
                warnings.addAll(contents.warnings());
                warnings.addAll(Epochs.warnings(measured));
                Shortlist.warning(catalogue.leftOut).ifPresent(warnings::add);
                warnings.addAll(FieldWarnings.of(shared.reference(), catalogue.listed));
                warnings.addAll(StackWarnings.of(shared, fluxes, catalogue));
                SkyClock clock =
                        SkyClock.of(measured, shared.reference().inspection().frame(), configuration);
                warnings.addAll(clock.ephemeris().warnings());
                return new SeriesAnalysis(shared, epochs, fluxes, catalogue, clock, List.copyOf(warnings));
            }
            if (round == MOST_ROUNDS) {
                throw new DataException(
                        "the difference of " + damaged.get(0).summary().label()
                                + " changes each time that it is read; check its disk, and that no other program writes to it");
            }
            store.distrust(damaged);
        }
    }

    /** For a series whose anchor dia chose: warns if the listed x and y may have been read from another frame. */
    SeriesAnalysis withChosenAnchor(ImageLocation anchor, List<SourceList.Placed> list) {
        List<String> more = new ArrayList<>(warnings);
        StackWarnings.ofPixelPositions(anchor, list, this).ifPresent(more::add);
        return new SeriesAnalysis(shared, epochs, fluxes, catalogue, clock, List.copyOf(more));
    }

    private static List<Epoch> subtracted(List<Epoch> epochs) {
        return epochs.stream()
                .filter(epoch -> epoch.status() != Epoch.Status.FAILED)
                .toList();
    }

    private static List<Sites.Site> sites(List<Epoch> measured, Options settings) {
        List<FrameSummary> frames = measured.stream().map(Epoch::summary).toList();
        Sites sites = new Sites(Epochs.median(frames, FrameSummary.Figures::resolution));
        for (Epoch epoch : measured) {
            epoch.stored().sightings().forEach(sighting -> sites.add(sighting.inFrame(epoch.isPoorExposure())));
        }
        return sites.worthMeasuring(settings.get(SeriesKeys.THRESHOLD));
    }

    /** Measures the frames that lack these fluxes, and returns those whose differences proved to be damaged. */
    private static List<StoredFrame> measure(
            List<Epoch> epochs, Positions positions, SharedInputs shared, Workers workers, Execution execution) {
        List<StoredFrame> unmeasured = epochs.stream()
                .map(Epoch::stored)
                .filter(frame -> frame.damage().isEmpty() && !frame.hasFluxes(positions))
                .toList();
        List<Boolean> done = workers.apply(new MeasurementPass(positions), unmeasured, shared, execution);
        return IntStream.range(0, done.size())
                .filter(k -> !done.get(k))
                .mapToObj(unmeasured::get)
                .toList();
    }
}
