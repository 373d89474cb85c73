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
import dia.pipeline.variability.Sites;
import dia.pipeline.variability.Variability;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the measured light curves, and decides which sites and bright stars are candidates. */
final class Catalogue {
    /** How many comparison stars, nearest in noise, say what scatter to expect of a constant source. */
    private static final int PEERS = 25;

    private static final int LEAST_PEERS = 8;

    private record Curve(
            List<Measurement> measurements,
            List<Epoch> epochs,
            double excessVariance,
            double redNoise,
            Flags detectionFlags)
            implements MeasuredCurve {
        @Override
        public double seeing(int epoch) {
            return epochs.get(epoch).fwhm();
        }

        @Override
        public boolean isOwnReference() {
            return epochs.stream().mapToDouble(Epoch::weightInReference).sum() > 0.5;
        }

        Curve with(Flags sighted) {
            return new Curve(measurements, epochs, excessVariance, redNoise, sighted);
        }
    }

    private record Judged(Source source, Measurement peak) {
        double distanceTo(Judged other) {
            PixelPosition at = other.source.position();
            return Math.hypot(
                    at.x() - source.position().x(), at.y() - source.position().y());
        }
    }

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
        List<Judged> judged = judged(positions.sighted, positions.sites);
        List<Judged> stars = judged(positions.watched, List.of());
        double fwhm = reference.inspection().psf().fwhm();
        stars.removeIf(star -> judged.stream().anyMatch(site -> explains(site, star, site.distanceTo(star) / fwhm)));
        judged.removeIf(site -> stars.stream().anyMatch(star -> site.distanceTo(star) < fwhm));
        judged.addAll(stars);
        List<Judged> kept = best(withTotalFluxes(best(judged)));
        leftOut = positions.passedOver + judged.size() - kept.size();
        name(kept, Set.copyOf(ids));
    }

    /** @param sites of the places; none for stars that are watched without having been sighted */
    private List<Judged> judged(List<Placement> places, List<Sites.Site> sites) {
        List<Judged> judged = new ArrayList<>();
        fluxes.forEach(columns(places), (rows, k) -> {
            Variability statistics = Variability.of(rows);
            Curve plain = curve(rows, statistics);
            Curve curve = k < sites.size() && speaksFor(sites.get(k), statistics.significance(plain), rows.size())
                    ? plain.with(sites.get(k).flags())
                    : plain;
            measuring
                    .detection()
                    .judge(curve, measuring.threshold())
                    .ifPresent(verdict -> judged.add(new Judged(
                            source(places.get(k), statistics, verdict.significance(), verdict.flags()),
                            rows.get(verdict.peak()))));
        });
        return judged;
    }

    /** Sightings tell what a change is if they hold most of its evidence. One of many frames is judged by the curve itself. */
    private static boolean speaksFor(Sites.Site site, double significance, int epochs) {
        return (site.sightings() > 1 || epochs < 3) && site.evidence() > significance * significance / 2;
    }

    /** Whether a star's change is a site's own, or lies in its wings, at a distance in FWHM. */
    private static boolean explains(Judged site, Judged star, double distance) {
        return (distance < 1 && site.source().flagSet().isEmpty())
                || site.source().significance() > star.source().significance() * Math.max(1, Math.pow(distance, 4) / 2);
    }

    private List<Judged> best(List<Judged> all) {
        return Shortlist.of(
                all,
                measuring.limit(),
                one -> one.source().significance(),
                one -> one.source().flagSet());
    }

    /** No source has a mean flux that is plainly negative. */
    private List<Judged> withTotalFluxes(List<Judged> judged) {
        List<Source> measured =
                withReferenceFluxes(judged.stream().map(Judged::source).toList());
        List<Judged> whole = new ArrayList<>();
        for (Source source : measured) {
            double error = Math.hypot(source.referenceFluxError(), source.photonLimit() / Math.sqrt(source.epochs()));
            boolean negative = source.meanFlux() < -measuring.threshold() * error;
            whole.add(new Judged(
                    source.with(Flag.HOLE, negative), judged.get(whole.size()).peak()));
        }
        return whole;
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
            Curve measured = curve(curve, statistics);
            Optional<Judgement> verdict = measuring.detection().judge(measured, threshold);
            sources.add(source(
                    placements.get(k),
                    statistics,
                    verdict.map(Judgement::significance).orElse(statistics.significance(measured)),
                    verdict.map(Judgement::flags).orElse(Flags.NONE.with(Flag.NO_DATA, statistics.epochs() == 0))));
        });
        return sources;
    }

    /** With the scatter of constant stars that are as bright, which is brought towards their errors by its own error. */
    private Curve curve(List<Measurement> rows, Variability statistics) {
        double limit = statistics.photonLimit();
        List<Source> peers = comparison.stream()
                .filter(star -> star.epochs() >= 3)
                .sorted(Comparator.comparingDouble(star -> Math.abs(Math.log(star.photonLimit() / limit))))
                .limit(PEERS)
                .toList();
        if (peers.size() < LEAST_PEERS) {
            return new Curve(rows, fluxes.epochs(), 1, 1, Flags.NONE);
        }
        // The median of a reduced χ² lies below one (Wilson and Hilferty 1931).
        double[] values = peers.stream()
                .mapToDouble(star -> star.reducedChiSquared() / Math.pow(1 - 2.0 / (9 * (star.epochs() - 1)), 3))
                .toArray();
        double median = Robust.median(values);
        double error = Robust.sigma(values) / Math.sqrt(values.length);
        double excess = median > 1 ? Math.max(1, median - error) : Math.min(1, median + 2 * error);
        double run =
                Robust.median(peers.stream().mapToDouble(Source::strongestRun).toArray());
        return new Curve(rows, fluxes.epochs(), excess, statistics.redNoise(run / excess), Flags.NONE);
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
        for (int k = 0; k < kept.size(); k++) {
            Source source = kept.get(k).source().named(prefix + (k + 1));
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
