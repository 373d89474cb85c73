package dia.pipeline.pair;

import dia.api.io.Frame;
import dia.api.plugin.Options;
import dia.api.plugin.ValueType;
import dia.core.wiring.Configuration;
import dia.pipeline.align.Transform;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.configuration.Convolved;
import dia.pipeline.configuration.Keys;
import dia.pipeline.forced.ForcedRow;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.report.Entry;
import dia.pipeline.report.PairReport;
import dia.pipeline.report.Subtraction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gathers from a result what its report shows. */
final class Reporting {
    private Reporting() {}

    static PairReport of(Frame reference, Frame target, PairResult result) {
        return of(new Subtracted(reference, target, result, 1), List.of());
    }

    /** @param listed the sources that were measured on request */
    static PairReport of(Subtracted pair, List<ForcedRow> listed) {
        PairResult result = pair.result();
        Frame reference = result.matched()
                .map(MatchedPair::reference)
                .filter(seen -> !seen.grid().equals(pair.reference().pixels().grid()))
                .map(Inspection::frame)
                .orElse(pair.reference());
        Frame target = pair.target().withHeader(result.header());
        Configuration configuration = result.configuration();
        boolean swapped = configuration.values().find(Keys.CONVOLVE).equals(Optional.of(Convolved.TARGET));
        return new PairReport(
                reference,
                target,
                result.matched()
                        .map(both -> both.alignment().transform())
                        .orElseGet(() -> offset(target, configuration)),
                new Subtraction(target.pixels(), result.image(), result.variance(), result.solution(), swapped),
                new PairReport.Figures(
                        HeaderFacts.of(target.header(), configuration.section(HeaderKeywords.GROUP)),
                        result.matched()
                                .map(both -> both.reference().psf().fwhm())
                                .orElse(Double.NaN),
                        result.matched().map(both -> both.target().psf().fwhm()).orElse(Double.NaN),
                        result.photometricScale(),
                        result.reducedChiSquared().orElse(Double.NaN)),
                new PairReport.Remarks(
                        result.grade().map(ValueType::nameOf).orElse(""),
                        result.verdict().orElse(""),
                        result.warnings(),
                        result.choices()),
                result.search()
                        .map(found -> Stream.concat(
                                        found.candidates().stream().map(Reporting::entry),
                                        listed.stream().map(Reporting::entry))
                                .toList()),
                result.fakes().map(FakeRecovery::results).orElse(List.of()));
    }

    private static Transform offset(Frame target, Configuration configuration) {
        Optional<Options> offset = configuration.values().find(Keys.REFERENCE_OFFSET);
        return Transform.shift(
                target.pixels().grid(),
                offset.map(given -> given.get(Keys.OFFSET_X)).orElse(0),
                offset.map(given -> given.get(Keys.OFFSET_Y)).orElse(0));
    }

    /** In the target's units, as the candidates beside it are. */
    static Entry entry(ForcedRow row) {
        double scale = row.scale();
        return new Entry(
                row.id(),
                true,
                row.position(),
                Double.NaN,
                scale * row.change().flux(),
                scale * row.change().error(),
                row.flags());
    }

    static Entry entry(Candidate candidate) {
        return new Entry(
                candidate.id(),
                false,
                candidate.position(),
                candidate.significance(),
                candidate.flux(),
                candidate.error(),
                candidate.flags().toString());
    }
}
