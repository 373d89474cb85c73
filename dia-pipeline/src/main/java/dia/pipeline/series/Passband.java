package dia.pipeline.series;

import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.periods.PeriodKeys;
import dia.pipeline.standards.ZeroPoint;
import java.util.List;
import java.util.stream.IntStream;

/** What holds for all light curves of one filter. */
record Passband(Band band, double changingShare, ZeroPoint zeroPoint, Periods periods) {
    /** One for each band. */
    static List<Passband> of(
            List<Band> bands,
            Catalogue catalogue,
            SkyClock clock,
            SeriesInputs inputs,
            Configuration configuration,
            Execution execution) {
        return IntStream.range(0, bands.size())
                .mapToObj(k -> new Passband(
                        bands.get(k),
                        catalogue.peers.get(k).changingShare,
                        inputs.standards().zeroPoint(bands.get(k)),
                        new Periods(
                                bands,
                                k,
                                catalogue,
                                clock,
                                inputs.allStars(),
                                configuration.section(PeriodKeys.PERIODS),
                                execution.between((double) k / bands.size(), (k + 1.0) / bands.size()))))
                .toList();
    }
}
