package dia.pipeline.report;

import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.statistics.Robust;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The report of a series. It holds the images of one frame on each thread, and a few light curves at a time. */
public final class SeriesReport {
    private static final int NAMED_FAILURES = 20;

    private final SeriesResults results;
    private final Frame reference;
    private final List<Conditions> epochs;
    private final List<Entry> all;
    private final Entries entries;
    private final double seeing;

    /** For each entry that is shown, the frame of its cut-outs, and those. */
    private final Map<Integer, Integer> frames = new HashMap<>();

    private final Map<Integer, List<Page.Panel>> cutouts = new ConcurrentHashMap<>();

    private SeriesReport(SeriesResults results) {
        this.results = results;
        reference = results.reference();
        epochs = results.epochs();
        all = results.entries();
        entries = new Entries(all, reference.header());
        seeing = Robust.median(epochs.stream()
                .filter(epoch -> !epoch.isFailed())
                .mapToDouble(Conditions::fwhm)
                .toArray());
    }

    public static void write(SeriesResults results, Path file, Execution execution) throws IOException {
        new SeriesReport(results).page(execution).writeTo(file);
    }

    private Page page(Execution execution) {
        List<Page.Field> field = IntStream.range(0, epochs.size())
                .filter(i -> !epochs.get(i).isFailed() && results.isWhole(i))
                .boxed()
                .min(Comparator.comparing((Integer i) -> !epochs.get(i).isOk())
                        .thenComparingDouble(i -> Math.abs(epochs.get(i).fwhm() - seeing)))
                .map(typical -> List.of(drawImages(typical, execution)))
                .orElse(List.of());
        Page.Series series =
                new Page.Series(epochs.stream().map(SeriesReport::row).toList(), new ScatterFigure(results).plot());
        return new Page(summary(), field, entries.groups(this::sources), List.of(series), List.of());
    }

    /** Draws a typical frame in full, and makes all the cut-outs, reading each frame once. */
    private Page.Field drawImages(int typical, Execution execution) {
        CutoutFrames choice = new CutoutFrames(typical);
        for (List<Integer> batch : Entries.batches(entries.shown())) {
            List<Curve> curves = results.curves(batch);
            for (int i = 0; i < batch.size(); i++) {
                frames.put(batch.get(i), choice.choose(curves.get(i)));
            }
        }
        SeriesResults.Images images = results.images(typical);
        SeriesResults.Model model = results.model(typical);
        Page.Field field = new Subtraction(
                        images.target(), images.difference(), model.variance(), model.solution(), model.swapped())
                .field(
                        "A frame of typical seeing, " + epochs.get(typical).name() + ", on the reference's grid",
                        view(typical, images),
                        entries,
                        execution);
        List<Integer> chosen = choice.chosen();
        execution.forEach(chosen.size(), i -> {
            int epoch = chosen.get(i);
            Triptych view = view(epoch, epoch == typical ? images : results.images(epoch));
            for (int entry : entries.shown()) {
                if (frames.getOrDefault(entry, -1) == epoch) {
                    cutouts.put(entry, view.cutouts(all.get(entry).position(), Entries.halfWidth(seeing)));
                }
            }
        });
        return field;
    }

    private Triptych view(int epoch, SeriesResults.Images images) {
        return new Triptych(
                reference.pixels().grid(),
                Layer.of(reference.pixels()),
                new Layer(images.target(), images.transform()::toTarget),
                new Layer(images.difference(), images.transform()::toTarget),
                epochs.get(epoch).scale());
    }

    private List<Page.Source> sources(List<Integer> batch) {
        List<Curve> curves = results.curves(batch);
        return IntStream.range(0, batch.size())
                .mapToObj(i -> source(batch.get(i), curves.get(i)))
                .toList();
    }

    private Page.Source source(int entry, Curve curve) {
        SeriesResults.Steadiness steadiness = results.steadiness(entry);
        List<Page.Fact> facts = entries.facts(entry, "Ref. flux");
        facts.add(new Page.Fact(
                "Mean mag", Numerals.fixed(results.zeroPoint() - 2.5 * Math.log10(steadiness.flux()), 2)));
        facts.add(new Page.Fact("Scatter", Numerals.significant(steadiness.scatter(), 3)));
        facts.add(new Page.Fact("Reduced χ²", Numerals.fixed(steadiness.reducedChiSquared(), 1)));
        List<Page.Panel> panels = cutouts.getOrDefault(entry, List.of());
        return new Page.Source(
                entries.heading(entry),
                all.get(entry).flags(),
                facts,
                panels,
                panels.isEmpty()
                        ? ""
                        : "in " + epochs.get(frames.getOrDefault(entry, 0)).name(),
                List.of(PackedCurve.of(curve)));
    }

    private static Page.FrameRow row(Conditions epoch) {
        return new Page.FrameRow(
                epoch.name(),
                epoch.status(),
                epoch.reason(),
                Numerals.fixed(epoch.mjd(), 6),
                Numerals.fixed(epoch.fwhm(), 2),
                Numerals.significant(epoch.scale(), 4),
                Numerals.significant(epoch.sky(), 5));
    }

    private Page.Summary summary() {
        List<Conditions> failed = epochs.stream().filter(Conditions::isFailed).toList();
        long ok = epochs.stream().filter(Conditions::isOk).count();
        List<String> warnings = new ArrayList<>(results.warnings());
        failed.stream()
                .limit(NAMED_FAILURES)
                .forEach(epoch -> warnings.add(epoch.name() + " failed: " + epoch.reason()));
        if (failed.size() > NAMED_FAILURES) {
            warnings.add(failed.size() - NAMED_FAILURES + " more failed; the table of all frames says why");
        }
        DoubleSummaryStatistics times = epochs.stream()
                .mapToDouble(Conditions::mjd)
                .filter(Double::isFinite)
                .summaryStatistics();
        long listed = all.stream().filter(Entry::isListed).count();
        List<Page.Fact> facts = List.of(
                new Page.Fact(
                        "Pixels",
                        reference.pixels().width() + " × " + reference.pixels().height()),
                new Page.Fact(
                        "Filter",
                        HeaderFacts.of(reference.header())
                                .filter()
                                .map(Fact::value)
                                .orElse("")),
                new Page.Fact(
                        "MJD",
                        times.getCount() == 0
                                ? ""
                                : Numerals.fixed(times.getMin(), 3) + " to " + Numerals.fixed(times.getMax(), 3)),
                new Page.Fact("Median FWHM, px", Numerals.fixed(seeing, 1)),
                entries.count(),
                new Page.Fact("Listed sources", listed == 0 ? "" : Long.toString(listed)));
        return new Page.Summary(
                reference.header().text("OBJECT").orElse("Light curves"),
                ok == epochs.size() ? "good" : 2 * ok >= epochs.size() ? "fair" : "poor",
                "Of " + epochs.size() + " frames: " + ok + " ok, " + (epochs.size() - ok - failed.size()) + " poor, "
                        + failed.size() + " failed",
                facts,
                warnings,
                List.of());
    }
}
