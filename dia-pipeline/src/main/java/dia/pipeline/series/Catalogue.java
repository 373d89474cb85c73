package dia.pipeline.series;

import dia.core.run.Execution;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.candidates.Judgement;
import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.measuring.Measuring;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.statistics.Robust;
import dia.pipeline.variability.Shortlist;
import dia.pipeline.variability.Variability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the measured light curves, and decides which sites are candidates. */
final class Catalogue {
    /** How many comparison stars, nearest in noise, say what scatter to expect of a constant source. */
    private static final int PEERS = 25;

    private static final int LEAST_PEERS = 8;

    private record Curve(List<Measurement> measurements, double excessVariance, Flags detectionFlags)
            implements MeasuredCurve {}

    private record Judged(Source source, Measurement peak) {}

    final List<Source> comparison = new ArrayList<>();
    final List<Source> listed = new ArrayList<>();
    final List<Source> candidates = new ArrayList<>();
    /** The rows of the candidates' table. */
    final List<Candidate> rows = new ArrayList<>();

    final int leftOut;

    private final FluxTable fluxes;
    private final ReferenceField reference;
    private final Measuring measuring;
    private final Execution execution;

    /** @param ids of the listed sources */
    Catalogue(
            MeasuredPositions positions,
            List<String> ids,
            FluxTable fluxes,
            ReferenceField reference,
            Measuring measuring,
            Execution execution) {
        this.fluxes = fluxes;
        this.reference = reference;
        this.measuring = measuring;
        this.execution = execution;
        double threshold = measuring.threshold();
        comparison.addAll(withReferenceFluxes(described(positions.comparison, threshold)));

        List<Source> unnamed = withReferenceFluxes(described(positions.listed, threshold));
        for (int k = 0; k < ids.size(); k++) {
            listed.add(unnamed.get(k).named(ids.get(k)));
        }
        List<Judged> judged = new ArrayList<>();
        fluxes.forEach(columns(positions.sighted), (curve, k) -> {
            Variability statistics = Variability.of(curve);
            measuring
                    .detection()
                    .judge(
                            new Curve(
                                    curve,
                                    excess(statistics),
                                    positions.sites.get(k).flags()),
                            threshold)
                    .ifPresent(verdict -> judged.add(new Judged(
                            source(positions.sighted.get(k), statistics, verdict.significance(), verdict.flags()),
                            curve.get(verdict.peak()))));
        });
        List<Judged> kept = Shortlist.of(
                judged,
                measuring.limit(),
                one -> one.source().significance(),
                one -> one.source().flagSet());
        leftOut = positions.passedOver + judged.size() - kept.size();
        name(kept, Set.copyOf(ids));
    }

    private static List<Integer> columns(List<Placement> placements) {
        return placements.stream().map(Placement::column).toList();
    }

    private static Source source(Placement placement, Variability statistics, double significance, Flags flags) {
        return new Source("", placement, Flux.NONE, Source.Statistics.of(statistics), significance, flags);
    }

    private List<Source> described(List<Placement> placements, double threshold) {
        List<Source> sources = new ArrayList<>();
        fluxes.forEach(columns(placements), (curve, k) -> {
            Variability statistics = Variability.of(curve);
            double excess = excess(statistics);
            Optional<Judgement> verdict = measuring.detection().judge(new Curve(curve, excess, Flags.NONE), threshold);
            sources.add(source(
                    placements.get(k),
                    statistics,
                    verdict.map(Judgement::significance).orElse(statistics.significance(excess)),
                    verdict.map(Judgement::flags).orElse(Flags.NONE.with(Flag.NO_DATA, statistics.epochs() == 0))));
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
        List<Flux> measured = reference.measure(
                measuring.photometry(), sources.stream().map(Source::position).toList(), execution);
        return IntStream.range(0, sources.size())
                .mapToObj(k -> sources.get(k).withReference(measured.get(k)))
                .toList();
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
