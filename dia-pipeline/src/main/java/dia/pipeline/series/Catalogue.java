package dia.pipeline.series;

import dia.api.Grid;
import dia.core.run.Execution;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.candidates.Judgement;
import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.measuring.Measuring;
import dia.pipeline.relative.ComparisonName;
import dia.pipeline.statistics.PointIndex;
import dia.pipeline.variability.Shortlist;
import dia.pipeline.variability.Sites;
import dia.pipeline.variability.Variability;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the measured light curves, and decides which sites and bright stars are candidates. */
final class Catalogue {
    /** @param peak its most significant row; empty if it is constant in every filter */
    private record Judged(Source source, Optional<Measurement> peak) {
        double distanceTo(Judged other) {
            return Centring.distance(source.position(), other.source.position());
        }
    }

    private record Verdict(Source.InBand figures, Optional<Measurement> peak) {}

    final List<Source> comparison;
    final List<Source> listed = new ArrayList<>();
    final List<Source> candidates = new ArrayList<>();

    /** With all stars, those that are neither listed nor candidates. */
    final List<Source> stars = new ArrayList<>();

    /** The rows of the candidates' table. */
    final List<Candidate> rows = new ArrayList<>();

    /** One for each band. */
    final List<Peers> peers;

    /** The comparison stars that the user chose. */
    final List<Source> chosen = new ArrayList<>();

    final int leftOut;

    /** Of the widest reference, on the series' grid. */
    final double fwhm;

    private final List<String> ids;
    private final List<Band> bands;
    private final Measuring measuring;
    private final Execution execution;

    Catalogue(
            MeasuredPositions positions,
            SeriesInputs inputs,
            List<Band> bands,
            Grid grid,
            Measuring measuring,
            Execution execution) {
        this.bands = bands;
        this.measuring = measuring;
        this.execution = execution;
        peers = bands.stream()
                .map(band -> new Peers(band, columns(positions.comparison)))
                .toList();
        fwhm = positions.fwhm;
        ids = inputs.list().stream().map(placed -> placed.source().id()).toList();
        Map<Integer, Judged> field = new LinkedHashMap<>();
        String ofStars = prefix("star");
        for (Judged star : judged(positions.stars, List.of())) {
            field.put(
                    star.source().column(),
                    new Judged(star.source().named(ofStars + positions.numbers.get(field.size())), star.peak()));
        }
        Function<List<Placement>, List<Judged>> among = places -> places.stream()
                .map(place -> Objects.requireNonNull(field.get(place.column())))
                .toList();
        List<Judged> changed =
                changed(judged(positions.sighted, positions.sightings), among.apply(positions.watched), fwhm);
        List<Judged> shortlist = best(changed);
        List<Judged> others = field.values().stream()
                .filter(star -> inputs.allStars()
                        || inputs.comparison().contains(star.source().id()))
                .toList();
        List<List<Source>> measured = ReferenceFluxes.added(
                Stream.of(among.apply(positions.comparison), judged(positions.listed, List.of()), shortlist, others)
                        .map(group -> group.stream().map(Judged::source).toList())
                        .toList(),
                bands,
                execution);
        comparison = measured.get(0);
        ids.forEach(id -> listed.add(measured.get(1).get(listed.size()).named(id)));
        List<Source> whole = withHoles(measured.get(2));
        List<Judged> kept = best(IntStream.range(0, shortlist.size())
                .mapToObj(k -> new Judged(whole.get(k), shortlist.get(k).peak()))
                .toList());
        leftOut = positions.passedOver + changed.size() - kept.size();
        String ofCandidates = prefix("c");
        kept.forEach(one -> addCandidate(one, ofCandidates));
        Iterator<Source> placed = measured.get(1).listIterator(ids.size());
        for (String name : inputs.comparison()) {
            chosen.add(
                    ComparisonName.position(name).isPresent()
                            ? placed.next().named(name)
                            : Stream.concat(all().stream(), measured.get(3).stream())
                                    .filter(source -> source.id().equals(name))
                                    .findFirst()
                                    .orElseThrow(() -> SeriesInputs.unknown(name)));
        }
        PointIndex named = new PointIndex(
                all(),
                source -> source.position().x(),
                source -> source.position().y(),
                grid,
                fwhm / 2);
        measured.get(3).stream()
                .filter(star -> inputs.allStars()
                        && named.within(star.position().x(), star.position().y(), fwhm / 2, new int[1]) == 0)
                .forEach(stars::add);
    }

    private void addCandidate(Judged one, String prefix) {
        Source source = one.source().named(prefix + (candidates.size() + 1));
        Measurement peak = one.peak().orElseThrow();
        candidates.add(source);
        rows.add(new Candidate(
                source.id(), source.position(), source.significance(), peak.flux(), peak.error(), source.flags()));
    }

    double threshold() {
        return measuring.threshold();
    }

    /** The listed sources, the candidates and the other stars. */
    List<Source> all() {
        return Stream.of(listed, candidates, stars).flatMap(List::stream).toList();
    }

    private static List<Integer> columns(List<Placement> placements) {
        return placements.stream().map(Placement::column).toList();
    }

    /** @param sightings of the places; none for those that are measured without having been sighted */
    private List<Judged> judged(List<Placement> places, List<List<Proposals.Sighted>> sightings) {
        List<Judged> judged = new ArrayList<>();
        for (List<Placement> block : Band.blocks(places, bands)) {
            List<List<Rows>> curves =
                    bands.stream().map(band -> band.read(columns(block))).toList();
            int done = judged.size();
            judged.addAll(execution.map(
                    block.size(),
                    k -> surest(
                            block.get(k),
                            IntStream.range(0, bands.size())
                                    .mapToObj(band -> verdict(
                                            band,
                                            curves.get(band).get(k),
                                            sightings.isEmpty() ? List.of() : sightings.get(done + k)))
                                    .toList())));
        }
        return judged;
    }

    private Verdict verdict(int band, Rows rows, List<Proposals.Sighted> sightings) {
        String filter = bands.get(band).filter();
        Variability statistics = Variability.of(rows.measurements());
        MeasuredCurve plain = peers.get(band).curve(rows, statistics, Flags.NONE);
        double significance = statistics.significance(plain);
        Optional<Judgement> judgement = measuring
                .detection()
                .judge(
                        sightings.stream()
                                .filter(one -> one.filter().equals(filter))
                                .map(Proposals.Sighted::site)
                                .findFirst()
                                .filter(site -> speaksFor(
                                        site, significance, rows.epochs().size()))
                                .map(site -> peers.get(band).curve(rows, statistics, site.flags()))
                                .orElse(plain),
                        measuring.threshold());
        return new Verdict(
                new Source.InBand(
                        filter,
                        rows.commonestChip(),
                        Flux.NONE,
                        false,
                        new Source.Statistics(
                                statistics.epochs(),
                                statistics.mean(),
                                statistics.scatter(),
                                statistics.photonLimit(),
                                ChangingShare.reducedChiSquared(rows.measurements(), peers.get(band).changingShare)),
                        judgement.map(Judgement::significance).orElse(significance),
                        judgement
                                .map(Judgement::flags)
                                .orElse(Flags.NONE.with(Flag.NO_DATA, statistics.epochs() == 0))),
                judgement.map(some -> rows.measurements().get(some.peak())));
    }

    /** A source goes by the filter in which it changed without flags, and then most surely. */
    private static Judged surest(Placement place, List<Verdict> verdicts) {
        Comparator<Verdict> order = Comparator.comparing(
                        (Verdict one) -> one.peak().isPresent())
                .thenComparing(one -> one.figures().flags().isEmpty())
                .thenComparingDouble(
                        one -> one.peak().isPresent() ? one.figures().significance() : 0);
        int band = IntStream.range(0, verdicts.size())
                .boxed()
                .max(Comparator.comparing(verdicts::get, order))
                .orElseThrow();
        return new Judged(
                new Source("", place, verdicts.stream().map(Verdict::figures).toList(), band),
                verdicts.get(band).peak());
    }

    /** Sightings tell what a change is if they hold most of its evidence. One of many frames is judged by the curve itself. */
    private static boolean speaksFor(Sites.Site site, double significance, int epochs) {
        return (site.sightings() > 1 || epochs < 3) && site.evidence() > significance * significance / 2;
    }

    /** The sites and stars that are not constant, each change once. */
    private static List<Judged> changed(List<Judged> sighted, List<Judged> watched, double fwhm) {
        List<Judged> sites =
                sighted.stream().filter(site -> site.peak().isPresent()).toList();
        List<Judged> stars = watched.stream()
                .filter(star -> star.peak().isPresent()
                        && sites.stream().noneMatch(site -> explains(site, star, site.distanceTo(star) / fwhm)))
                .toList();
        return Stream.concat(
                        sites.stream().filter(site -> stars.stream().noneMatch(star -> site.distanceTo(star) < fwhm)),
                        stars.stream())
                .toList();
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

    /** No source has a flux that is plainly negative, be it on average or for a while. */
    private List<Source> withHoles(List<Source> sources) {
        List<Source> flagged = new ArrayList<>(sources);
        for (int place = 0; place < bands.size(); place++) {
            int band = place;
            List<Integer> own = IntStream.range(0, sources.size())
                    .filter(k -> sources.get(k).band() == band)
                    .boxed()
                    .toList();
            bands.get(band)
                    .forEach(own.stream().map(k -> sources.get(k).column()).toList(), (rows, k) -> {
                        boolean negative = Variability.of(rows.measurements())
                                        .negativeLight(sources.get(own.get(k)).reference())
                                > measuring.threshold();
                        flagged.set(
                                own.get(k),
                                sources.get(own.get(k)).changing(band, figures -> figures.with(Flag.HOLE, negative)));
                    });
        }
        return flagged;
    }

    /** For numbered ids; a longer one if the user's list has such names. */
    private String prefix(String usual) {
        return ids.stream().anyMatch(id -> id.matches(usual + "[0-9]+")) ? prefix(usual.charAt(0) + usual) : usual;
    }
}
