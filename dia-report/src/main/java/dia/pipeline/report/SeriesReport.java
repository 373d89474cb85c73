package dia.pipeline.report;

import dia.core.run.Execution;
import dia.pipeline.statistics.Robust;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report of a series. It holds a few light curves at a time. */
public final class SeriesReport {
    private static final int NAMED_FAILURES = 20;

    private final SeriesResults results;
    private final List<Conditions> epochs;
    private final List<Entry> all;
    private final List<MagnitudeScale> scales;
    private final Entries entries;
    private final double seeing;
    private final SeriesImages images;
    private final boolean isBarycentric;

    private SeriesReport(SeriesResults results) {
        this.results = results;
        epochs = results.epochs();
        all = results.entries();
        scales = results.scales();
        entries = new Entries(all, results.header(), results::signal);
        List<Conditions> measured =
                epochs.stream().filter(epoch -> !epoch.isFailed()).toList();
        seeing = Robust.median(measured.stream().mapToDouble(Conditions::fwhm).toArray());
        isBarycentric = measured.stream()
                .allMatch(epoch -> Double.isFinite(epoch.setup().barycentric()));
        images = new SeriesImages(results, epochs, all, entries, seeing);
    }

    public static void write(SeriesResults results, Path file, Execution execution) throws IOException {
        new SeriesReport(results).page(execution).writeTo(file);
    }

    private Page page(Execution execution) {
        List<Page.Field> field = images.draw(execution).stream().toList();
        Page.Series series = new Page.Series(
                FrameTable.of(epochs),
                scales.stream()
                        .flatMap(scale -> new ScatterFigure(
                                        results, all, entries::isShownAsListed, scale, scales.size() > 1)
                                .plot().stream())
                        .toList(),
                scales.stream().map(MagnitudeScale::show).toList(),
                CalibrationSection.of(results.masters(), epochs),
                FocalPlane.of(results.chips(), epochs));
        return new Page(summary(), field, entries.groups(this::sources), List.of(series), List.of());
    }

    private List<Page.Source> sources(List<Integer> batch) {
        List<Curve> curves = results.curves(batch);
        Set<Integer> foremost = entries.foremost();
        return IntStream.range(0, batch.size())
                .mapToObj(i -> source(batch.get(i), curves.get(i), foremost.contains(batch.get(i))))
                .toList();
    }

    private Page.Source source(int entry, Curve curve, boolean isForemost) {
        List<SeriesResults.Steadiness> filters = results.inEachFilter(entry).stream()
                .filter(steadiness -> Double.isFinite(steadiness.scatter()) || Double.isFinite(steadiness.flux()))
                .toList();
        // Each filter's reference has units of its own, so one flux would need its filter named.
        List<Page.Fact> facts = entries.facts(entry, "Ref. flux");
        facts.removeIf(fact -> scales.size() > 1 && fact.name().equals("Ref. flux"));
        facts.add(fact(
                "Mean mag", filters, one -> Numerals.fixed(zeroPoint(one.filter()) - 2.5 * Math.log10(one.flux()), 2)));
        facts.add(fact(
                "Scatter",
                filters,
                one -> one.flux() > 3 * one.scatter()
                        ? Numerals.significant(100 * one.scatter() / one.flux(), 2) + "%"
                        : Numerals.significant(one.scatter(), 3)));
        facts.add(fact("Reduced χ²", filters, one -> Numerals.fixed(one.reducedChiSquared(), 1)));
        Optional<Signal> signal = results.signal(entry);
        signal.ifPresent(found -> facts.addAll(found.facts(isBarycentric)));
        Optional<SeriesResults.Power> power =
                isForemost || signal.isPresent() ? results.periodogram(entry) : Optional.empty();
        return new Page.Source(
                entries.heading(entry),
                all.get(entry).flags(),
                facts,
                images.cutouts(entry),
                images.origin(entry),
                List.of(new Page.Plotted(
                        PackedCurve.of(curve, epochs),
                        signal.stream().toList(),
                        power.map(PackedCurve::of).orElse(""),
                        power.map(SeriesResults.Power::filter).orElse(""))));
    }

    private double zeroPoint(String filter) {
        return scales.stream()
                .filter(scale -> scale.filter().equals(filter))
                .mapToDouble(MagnitudeScale::zeroPoint)
                .findFirst()
                .orElse(Double.NaN);
    }

    private Page.Fact fact(
            String name, List<SeriesResults.Steadiness> filters, Function<SeriesResults.Steadiness, String> value) {
        return new Page.Fact(
                name,
                filters.stream()
                        .filter(one -> !value.apply(one).isEmpty())
                        .map(one -> (scales.size() > 1 ? one.filter() + " " : "") + value.apply(one))
                        .collect(Collectors.joining(", ")));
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
                        results.size().width() + " × " + results.size().height()),
                new Page.Fact(
                        scales.size() > 1 ? "Filters" : "Filter",
                        scales.stream().map(MagnitudeScale::filter).collect(Collectors.joining(", "))),
                new Page.Fact(
                        "MJD",
                        times.getCount() == 0
                                ? ""
                                : Numerals.fixed(times.getMin(), 3) + " to " + Numerals.fixed(times.getMax(), 3)),
                new Page.Fact("Median FWHM, px", Numerals.fixed(seeing, 1)),
                entries.count(),
                new Page.Fact("Listed sources", listed == 0 ? "" : Long.toString(listed)),
                new Page.Fact(
                        "Searched for periods", results.searched() == 0 ? "" : Integer.toString(results.searched())),
                new Page.Fact("With a period", results.searched() == 0 ? "" : Long.toString(entries.withPeriod())));
        return new Page.Summary(
                results.header().text("OBJECT").orElse("Light curves"),
                Page.grade(ok, epochs.size()),
                "Of " + epochs.size()
                        + (epochs.stream()
                                        .allMatch(epoch -> epoch.setup().chip().isEmpty())
                                ? " frames: "
                                : " chip images: ")
                        + ok + " ok, " + (epochs.size() - ok - failed.size()) + " poor, " + failed.size() + " failed",
                facts,
                warnings,
                List.of());
    }
}
