package dia.pipeline.series;

import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.channel.SeriesGrid;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.periods.PeriodKeys;
import dia.pipeline.standards.ZeroPoint;
import java.util.ArrayList;
import java.util.List;

/**
 * What holds for all light curves of one filter.
 *
 * @param changingShare see {@link ChangingShare}
 */
record Passband(
        Band band,
        double changingShare,
        Exposures exposures,
        ZeroPoint zeroPoint,
        Periods periods,
        Normalisation normalisation) {
    /** One for each band. */
    static List<Passband> of(
            List<Band> bands,
            Catalogue catalogue,
            SkyClock clock,
            SeriesGrid grid,
            SeriesInputs inputs,
            Configuration configuration,
            Execution execution) {
        List<Passband> all = new ArrayList<>();
        for (Band band : bands) {
            int k = all.size();
            double share = catalogue.peers.get(k).changingShare;
            Exposures exposures = new Exposures(band, clock, share);
            all.add(new Passband(
                    band,
                    share,
                    exposures,
                    inputs.standards().zeroPoint(band),
                    new Periods(
                            bands,
                            k,
                            catalogue,
                            exposures,
                            inputs.allStars(),
                            configuration.section(PeriodKeys.PERIODS),
                            execution.between((double) k / bands.size(), (k + 1.0) / bands.size())),
                    new Normalisation(
                            band, k, catalogue, exposures, clock, grid, configuration.section(SeriesKeys.PHOTOMETRY))));
        }
        return all;
    }
}
