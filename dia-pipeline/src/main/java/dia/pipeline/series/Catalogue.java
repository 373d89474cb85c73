package dia.pipeline.series;

import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.detection.Shortlist;
import dia.pipeline.detection.Variability;
import dia.pipeline.photometry.Flag;
import dia.pipeline.photometry.Flags;
import dia.pipeline.photometry.Measurement;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads the measured light curves, and decides which sites are candidates. */
final class Catalogue {
    /** How many comparison stars, nearest in noise, say what scatter to expect of a constant source. */
    private static final int PEERS = 25;

    private static final int LEAST_PEERS = 8;

    private record Judged(Source source, Measurement peak) {}

    final List<Source> comparison = new ArrayList<>();
    final List<Source> listed = new ArrayList<>();
    final List<Source> candidates = new ArrayList<>();
    /** The rows of the candidates' table. */
    final List<Candidate> rows = new ArrayList<>();

    final int leftOut;

    private final FluxTable fluxes;
    private final ReferenceField reference;
    private final Execution execution;

    /** @param ids of the listed sources */
    Catalogue(
            MeasuredPositions positions,
            List<String> ids,
            FluxTable fluxes,
            ReferenceField reference,
            Options settings,
            Execution execution) {
        this.fluxes = fluxes;
        this.reference = reference;
        this.execution = execution;
        double threshold = settings.get(SeriesKeys.THRESHOLD);
        comparison.addAll(withReferenceFluxes(described(positions.comparison, threshold)));

        List<Source> unnamed = withReferenceFluxes(described(positions.listed, threshold));
        for (int k = 0; k < ids.size(); k++) {
            listed.add(unnamed.get(k).named(ids.get(k)));
        }
        List<Judged> judged = new ArrayList<>();
        fluxes.forEach(columns(positions.sighted), (curve, k) -> {
            Variability statistics = Variability.of(curve);
            Variability.judge(curve, excess(statistics), positions.sites.get(k).flags(), threshold)
                    .ifPresent(verdict -> judged.add(new Judged(
                            source(positions.sighted.get(k), statistics, verdict.significance(), verdict.flags()),
                            curve.get(verdict.peak()))));
        });
        List<Judged> kept = Shortlist.of(
                judged,
                settings.get(SeriesKeys.LIMIT),
                one -> one.source().significance(),
                one -> one.source().flagSet());
        leftOut = positions.passedOver + judged.size() - kept.size();
        name(kept, Set.copyOf(ids));
    }

    private static List<Integer> columns(List<Placement> placements) {
        return placements.stream().map(Placement::column).toList();
    }

    private static Source source(Placement placement, Variability statistics, double significance, Flags flags) {
        return new Source(
                "", placement, ReferenceField.Flux.NONE, Source.Statistics.of(statistics), significance, flags);
    }

    private List<Source> described(List<Placement> placements, double threshold) {
        List<Source> sources = new ArrayList<>();
        fluxes.forEach(columns(placements), (curve, k) -> {
            Variability statistics = Variability.of(curve);
            double excess = excess(statistics);
            Optional<Variability.Judgement> verdict = Variability.judge(curve, excess, Flags.NONE, threshold);
            sources.add(source(
                    placements.get(k),
                    statistics,
                    verdict.map(Variability.Judgement::significance).orElse(statistics.significance(excess)),
                    verdict.map(Variability.Judgement::flags)
                            .orElse(Flags.NONE.with(Flag.NO_DATA, statistics.epochs() == 0))));
        });
        return sources;
    }

    /** The reduced χ² of constant stars that are as bright, less its own error, if that is above one. */
    private double excess(Variability curve) {
        double limit = curve.photonLimit();
        double[] values = comparison.stream()
                .filter(star -> star.epochs() >= 3)
                .sorted(Comparator.comparingDouble(star -> Math.abs(Math.log(star.photonLimit() / limit))))
                .limit(PEERS)
                .mapToDouble(Source::reducedChiSquared)
                .toArray();
        return values.length < LEAST_PEERS
                ? 1
                : Math.max(1, Robust.median(values) - Robust.sigma(values) / Math.sqrt(values.length));
    }

    private List<Source> withReferenceFluxes(List<Source> sources) {
        return execution.map(
                sources.size(),
                k -> sources.get(k).withReference(reference.flux(sources.get(k).position())));
    }

    /** Numbers them c1, c2 and so on, with a longer prefix if the user's list has such names. */
    private void name(List<Judged> kept, Set<String> taken) {
        String prefix = "c";
        while (isTaken(prefix, taken)) {
            prefix += "c";
        }
        List<Source> measured =
                withReferenceFluxes(kept.stream().map(Judged::source).toList());
        for (int k = 0; k < kept.size(); k++) {
            Source source = measured.get(k).named(prefix + (k + 1));
            Measurement peak = kept.get(k).peak();
            candidates.add(source);
            rows.add(new Candidate(
                    source.id(), source.position(), source.significance(), peak.flux(), peak.error(), source.flags()));
        }
    }

    private static boolean isTaken(String prefix, Set<String> ids) {
        return ids.stream().anyMatch(id -> id.matches(prefix + "[0-9]+"));
    }
}
