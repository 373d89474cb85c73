package dia.pipeline.report;

import dia.api.Grid;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.pipeline.align.Transform;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The report of one subtraction.
 *
 * @param transform from the target's pixels to the reference's
 * @param candidates most significant first; empty if none were looked for
 * @param fakes how well fake sources were recovered; empty if there were none
 */
public record PairReport(
        Frame reference,
        Frame target,
        Transform transform,
        Subtraction subtraction,
        Figures figures,
        Remarks remarks,
        Optional<List<Entry>> candidates,
        List<Result> fakes) {
    /** A figure in words. */
    public record Result(String name, String value) {}

    /** A number that is not known is NaN. */
    public record Figures(
            HeaderFacts header, double referenceFwhm, double targetFwhm, double scale, double reducedChiSquared) {}

    /** The grade and the verdict are empty if the subtraction was not judged. */
    public record Remarks(String grade, String verdict, List<String> warnings, List<String> choices) {}

    public void write(Path file, Execution execution) throws IOException {
        Triptych view = new Triptych(
                target.pixels().grid(),
                new Layer(reference.pixels(), transform::toReference),
                Layer.of(target.pixels()),
                Layer.of(subtraction.difference()),
                figures.scale(),
                UnaryOperator.identity());
        List<Entry> found = candidates.orElse(List.of());
        Entries entries = new Entries(found, target.header());
        int halfWidth = Entries.halfWidth(Math.max(figures.referenceFwhm(), figures.targetFwhm()));
        List<Page.Group> groups = entries.groups(batch -> batch.stream()
                .map(i -> new Page.Source(
                        entries.heading(i),
                        found.get(i).flags(),
                        entries.facts(i, "Change"),
                        view.cutouts(found.get(i).position(), halfWidth),
                        "",
                        List.of()))
                .toList());
        new Page(
                        summary(candidates.isPresent() ? entries.count() : new Page.Fact("", "")),
                        List.of(subtraction.field("On the target's grid", view, entries, execution)),
                        candidates.isPresent() ? groups : List.of(),
                        List.of(),
                        fakes.isEmpty()
                                ? List.of()
                                : List.of(new Page.Fakes(fakes.stream()
                                        .map(one -> new Page.Fact(one.name(), one.value()))
                                        .toList())))
                .writeTo(file);
    }

    private Page.Summary summary(Page.Fact count) {
        Grid grid = target.pixels().grid();
        double mjd = figures.header().midExposure().map(Fact::value).orElse(Double.NaN);
        List<Page.Fact> facts = List.of(
                new Page.Fact("Target", target.name()),
                new Page.Fact("Reference", reference.name()),
                new Page.Fact("Pixels", grid.width() + " × " + grid.height()),
                new Page.Fact(
                        "Filter", figures.header().filter().map(Fact::value).orElse("")),
                new Page.Fact("MJD", Numerals.fixed(mjd, 5)),
                new Page.Fact("FWHM, px", Numerals.fixed(figures.targetFwhm(), 1)),
                new Page.Fact("Reference's FWHM", Numerals.fixed(figures.referenceFwhm(), 1)),
                new Page.Fact("Photometric scale", Numerals.significant(figures.scale(), 4)),
                new Page.Fact("Reduced χ²", Numerals.fixed(figures.reducedChiSquared(), 3)),
                count);
        return new Page.Summary(
                target.header().text("OBJECT").orElse("Difference image"),
                remarks.grade(),
                remarks.verdict(),
                facts,
                remarks.warnings(),
                remarks.choices());
    }
}
