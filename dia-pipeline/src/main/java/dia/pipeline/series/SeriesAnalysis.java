package dia.pipeline.series;

import dia.api.DataException;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.channel.Channel;
import dia.pipeline.channel.Channels;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.frames.Workers;
import dia.pipeline.store.StoredFrame;
import dia.pipeline.table.SourceList;
import dia.pipeline.variability.Shortlist;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The computation of a series, which knows no files: subtract each frame, choose positions, measure them on each
 * difference, and judge the light curves. It depends on the frames' results alone, and not on when or in what order
 * they were made, so a resumed or grown series ends as one that ran through.
 *
 * @param epochs every frame, in the order of time
 * @param fwhm of the widest reference, on the series' grid
 */
record SeriesAnalysis(
        SharedInputs stages,
        Channels channels,
        List<Epoch> epochs,
        List<Passband> passbands,
        Catalogue catalogue,
        SkyClock clock,
        double fwhm,
        List<String> notes,
        List<String> warnings) {
    /** The usual share of a series' time that building its reference takes. */
    static final double STACKED = 0.25;

    /** One to find damaged differences and one to mend them; the third allows for a frame that is found only then. */
    private static final int MOST_ROUNDS = 3;

    /** @param earlier the run's warnings so far */
    static SeriesAnalysis run(
            SharedInputs stages,
            Channels channels,
            SeriesInputs inputs,
            List<String> earlier,
            Workers workers,
            Execution execution) {
        List<Channel> all = channels.all();
        for (int round = 1; ; round++) {
            List<Subtractions> done = new ArrayList<>();
            all.forEach(channel -> done.add(Subtractions.of(
                    channel, inputs, workers, part(execution.between(0, 0.9), done.size(), all.size()))));
            MeasuredPositions positions = new MeasuredPositions(
                    inputs.places(),
                    done.stream().flatMap(one -> one.proposals().stream()).toList(),
                    channels.grid().size());
            List<FluxTable> tables = done.stream()
                    .filter(one -> one.proposals().isPresent())
                    .map(one -> FluxTable.of(one.channel(), Epochs.subtracted(one.epochs()), positions.positions))
                    .toList();
            if (tables.isEmpty()) {
                throw new DataException("no frame has a reference that can be used. The first: "
                        + epochs(done, channels).get(0).reason());
            }
            List<StoredFrame> damaged = new ArrayList<>();
            for (int k = 0; k < tables.size(); k++) {
                damaged.addAll(measure(tables.get(k), workers, part(execution.between(0.9, 0.95), k, tables.size())));
            }
            if (damaged.isEmpty()) {
                return judged(
                        stages,
                        channels,
                        inputs,
                        new Measured(done, positions, Band.of(tables)),
                        earlier,
                        execution.between(0.95, 1));
            }
            if (round == MOST_ROUNDS) {
                throw new DataException(
                        "the difference of " + damaged.get(0).summary().label()
                                + " changes each time that it is read; check its disk, and that no other program writes to it");
            }
        }
    }

    private record Measured(List<Subtractions> channels, MeasuredPositions positions, List<Band> bands) {}

    private static SeriesAnalysis judged(
            SharedInputs stages,
            Channels channels,
            SeriesInputs inputs,
            Measured measured,
            List<String> earlier,
            Execution execution) {
        execution.report("judging light curves", 0, 1);
        Configuration configuration = stages.job().configuration();
        List<Band> bands = measured.bands();
        double fwhm = measured.positions().fwhm;
        Catalogue catalogue = new Catalogue(
                measured.positions(), inputs, bands, channels.grid().size(), stages.measuring(), execution.silent());
        List<Epoch> epochs = epochs(measured.channels(), channels);
        SkyClock clock = SkyClock.of(Epochs.subtracted(epochs), channels.grid(), configuration);
        List<Passband> passbands =
                Passband.of(bands, catalogue, clock, channels.grid(), inputs, configuration, execution);
        Set<String> warnings = new LinkedHashSet<>(earlier);
        warnings.addAll(channels.warnings());
        measured.channels().forEach(one -> warnings.addAll(one.warnings()));
        warnings.addAll(Epochs.warnings(Epochs.subtracted(epochs)));
        Shortlist.warning(catalogue.leftOut).ifPresent(warnings::add);
        warnings.addAll(FieldWarnings.ofListed(catalogue.listed, channels.grid(), fwhm));
        warnings.addAll(StackWarnings.of(bands, catalogue, stages));
        warnings.addAll(clock.ephemeris().warnings());
        warnings.addAll(inputs.standards().warnings());
        passbands.forEach(one -> warnings.addAll(one.normalisation().warnings(one.band())));
        return new SeriesAnalysis(
                stages,
                channels,
                epochs,
                passbands,
                catalogue,
                clock,
                fwhm,
                inputs.standards().notes(),
                List.copyOf(warnings));
    }

    List<Band> bands() {
        return passbands.stream().map(Passband::band).toList();
    }

    /** In the source's filter; empty if it was not searched. */
    Optional<Periods.Found> searched(Source source) {
        return passbands.get(source.band()).periods().of(source);
    }

    private static Execution part(Execution whole, int k, int count) {
        return whole.between((double) k / count, (k + 1.0) / count);
    }

    /** A frame that one channel has lost track of may have been subtracted in another. */
    private static List<Epoch> epochs(List<Subtractions> done, Channels channels) {
        List<Epoch> all = done.stream().flatMap(one -> one.epochs().stream()).toList();
        Set<String> subtracted = Epochs.subtracted(all).stream()
                .map(epoch -> epoch.summary().name())
                .collect(Collectors.toSet());
        return Stream.concat(
                        all.stream()
                                .filter(epoch -> epoch.status() != Epoch.Status.FAILED
                                        || !(epoch.file().equals(epoch.summary().name())
                                                && subtracted.contains(epoch.file()))),
                        channels.failed().stream().map(Epoch::new))
                .sorted(Epochs.ORDER)
                .toList();
    }

    /** The first filter's; for a mosaic, the first chip's. */
    Channel first() {
        return bands().get(0).tables().get(0).channel();
    }

    /** If dia chose the anchor: warns if the listed x and y may have been read from another frame. */
    SeriesAnalysis withChosenAnchor(List<SourceList.Placed> list) {
        List<String> more = new ArrayList<>(warnings);
        first().origin()
                .anchor()
                .flatMap(anchor -> StackWarnings.ofPixelPositions(anchor, list, this))
                .ifPresent(more::add);
        return new SeriesAnalysis(
                stages, channels, epochs, passbands, catalogue, clock, fwhm, notes, List.copyOf(more));
    }

    /** Measures the frames that lack these fluxes, and returns those whose differences proved to be damaged, which their store then distrusts. */
    private static List<StoredFrame> measure(FluxTable table, Workers workers, Execution execution) {
        List<StoredFrame> unmeasured = table.epochs().stream()
                .map(Epoch::stored)
                .filter(frame -> frame.damage().isEmpty() && !frame.hasFluxes(table.positions()))
                .toList();
        if (unmeasured.isEmpty()) {
            return unmeasured;
        }
        List<Boolean> done = workers.apply(
                new MeasurementPass(table.positions()),
                unmeasured,
                table.channel().inputs(execution),
                execution);
        List<StoredFrame> damaged = IntStream.range(0, done.size())
                .filter(k -> !done.get(k))
                .mapToObj(unmeasured::get)
                .toList();
        table.channel().store().distrust(damaged);
        return damaged;
    }
}
