package dia.pipeline.report;

import dia.api.io.Header;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses and describes the entries that a report shows: listed sources, periodic stars, then candidates. */
final class Entries {
    /** The most candidates, and the most listed sources, that are shown. */
    private static final int MOST = 500;

    /** The most periodic stars, and the most flagged candidates. */
    private static final int MOST_OF_THE_REST = 100;

    private static final int BATCH = 50;

    /** A candidate within so many pixels of a listed source is that source, and is not shown again. */
    private static final double SAME_PLACE = 1;

    private final List<Entry> all;
    private final Optional<Wcs> wcs;

    /** For a listed source, the candidate without flags that it is. */
    private final Map<Integer, Integer> foundAs = new HashMap<>();

    private final long withPeriod;
    private final Part listed;
    private final Part periodic;
    private final Part candidates;

    /** @param count how many there are, shown or not */
    private record Part(List<Integer> shown, int count) {
        static Part first(int most, List<Integer> indices) {
            return new Part(indices.stream().limit(most).toList(), indices.size());
        }

        String rest() {
            return count > shown.size()
                    ? " These are the first " + shown.size() + " of " + count + "; the tables hold them all."
                    : "";
        }
    }

    Entries(List<Entry> all, Header header) {
        this(all, header, index -> Optional.empty());
    }

    /** @param header of the grid that the positions are on */
    Entries(List<Entry> all, Header header, IntFunction<Optional<Signal>> signals) {
        this.all = all;
        wcs = Wcs.of(header);
        listed = Part.first(MOST, indices(i -> all.get(i).isListed()));
        List<Integer> unflagged = indices(
                i -> all.get(i).kind() == Entry.Kind.CANDIDATE && !all.get(i).isFlagged());
        for (int own : listed.shown) {
            unflagged.stream()
                    .filter(i -> coincide(all.get(i), all.get(own)))
                    .findFirst()
                    .ifPresent(i -> foundAs.put(own, i));
        }
        Set<Integer> taken = new HashSet<>(foundAs.values());
        List<Integer> signalled = indices(i -> !taken.contains(i)
                && !all.get(i).isFlagged()
                && signals.apply(i).isPresent());
        withPeriod = signalled.stream()
                .filter(i -> signals.apply(i).orElseThrow().period() > 0)
                .count();
        List<Integer> withSignal =
                signalled.stream().filter(i -> !all.get(i).isListed()).toList();
        periodic = Part.first(
                MOST_OF_THE_REST,
                withSignal.stream()
                        .sorted(Comparator.comparingDouble(
                                i -> signals.apply(i).orElseThrow().falseAlarm()))
                        .toList());
        taken.addAll(periodic.shown);
        List<Integer> clean = unflagged.stream().filter(i -> !taken.contains(i)).toList();
        List<Integer> flagged = indices(i -> all.get(i).isFlagged());
        candidates = new Part(
                Stream.concat(clean.stream(), flagged.stream().limit(MOST_OF_THE_REST))
                        .limit(MOST)
                        .toList(),
                clean.size() + flagged.size());
    }

    private static boolean coincide(Entry one, Entry other) {
        return Math.hypot(
                        one.position().x() - other.position().x(),
                        one.position().y() - other.position().y())
                < SAME_PLACE;
    }

    /** Whether it is a candidate that is shown as a listed source. */
    boolean isShownAsListed(int index) {
        return foundAs.containsValue(index);
    }

    /** How many sources without flags have a period, shown or not. */
    long withPeriod() {
        return withPeriod;
    }

    private List<Integer> indices(IntPredicate wanted) {
        return IntStream.range(0, all.size()).filter(wanted).boxed().toList();
    }

    /** Their places in the list that was given. */
    List<Integer> shown() {
        return Stream.of(listed, periodic, candidates)
                .flatMap(part -> part.shown.stream())
                .toList();
    }

    /** The first few of each group, and all the periodic ones. */
    Set<Integer> foremost() {
        return Stream.of(
                        listed.shown.stream().limit(BATCH),
                        periodic.shown.stream(),
                        candidates.shown.stream().limit(BATCH))
                .flatMap(Function.identity())
                .collect(Collectors.toSet());
    }

    /** Cut-outs reach three FWHM from the source, within bounds. */
    static int halfWidth(double fwhm) {
        return Double.isFinite(fwhm) ? (int) Math.max(10, Math.min(24, Math.round(3 * fwhm))) : 12;
    }

    Page.Heading heading(int index) {
        Entry entry = all.get(index);
        String kind = entry.isListed() ? "listed" : entry.isFlagged() ? "flagged" : "candidate";
        return new Page.Heading("source-" + (index + 1), entry.id(), kind);
    }

    List<Page.Mark> marks(Triptych view) {
        List<Page.Mark> marks = new ArrayList<>();
        for (int index : shown()) {
            if (view.shows(all.get(index).position())) {
                marks.add(view.mark(heading(index), all.get(index).position()));
            }
        }
        return marks;
    }

    /** The caller may add to the list. */
    List<Page.Fact> facts(int index, String fluxName) {
        Entry entry = all.get(index);
        Entry found = all.get(foundAs.getOrDefault(index, index));
        double x = entry.position().x();
        double y = entry.position().y();
        Optional<SkyPosition> sky = Double.isFinite(x + y) ? wcs.flatMap(known -> known.toSky(x, y)) : Optional.empty();
        return new ArrayList<>(List.of(
                new Page.Fact(
                        "x, y",
                        Double.isFinite(x + y)
                                ? Numerals.fixed(x + 1, 2) + ", " + Numerals.fixed(y + 1, 2)
                                : "not in the field"),
                new Page.Fact("RA, Dec", sky.map(SkyPosition::sexagesimal).orElse("")),
                new Page.Fact("Found as", found.isListed() || !entry.isListed() ? "" : found.id()),
                new Page.Fact("Significance", Numerals.fixed(found.significance(), 1)),
                new Page.Fact(fluxName, Numerals.withError(entry.flux(), entry.fluxError()))));
    }

    Page.Fact count() {
        int flagged = indices(i -> all.get(i).isFlagged()).size();
        int found = indices(i -> all.get(i).kind() == Entry.Kind.CANDIDATE).size();
        return new Page.Fact("Candidates", found - flagged + ", and " + flagged + " flagged");
    }

    /** Sources are made a few at a time as the page is written, and not kept. */
    List<Page.Group> groups(Function<List<Integer>, List<Page.Source>> source) {
        List<Page.Group> groups = new ArrayList<>();
        if (listed.count > 0) {
            groups.add(new Page.Group(
                    "listed", "Your sources", "In the list's order." + listed.rest(), lazily(listed.shown, source)));
        }
        if (periodic.count > 0) {
            groups.add(new Page.Group(
                    "periodic",
                    "Periodic stars and dips",
                    "The surest first. The false-alarm probability is that of any star searched." + periodic.rest(),
                    lazily(periodic.shown, source)));
        }
        groups.add(new Page.Group(
                "candidates", "Candidates", candidateRemark() + candidates.rest(), lazily(candidates.shown, source)));
        return groups;
    }

    private String candidateRemark() {
        long above = periodic.shown.stream()
                        .filter(i -> all.get(i).kind() == Entry.Kind.CANDIDATE)
                        .count()
                + Set.copyOf(foundAs.values()).size();
        long flagged =
                candidates.shown.stream().filter(i -> all.get(i).isFlagged()).count();
        String clean = candidates.shown.size() > flagged
                ? "Most significant first."
                : above > 0 ? "" : flagged > 0 ? "None without a flag was found." : "None was found.";
        return (clean
                        + (above > 0
                                ? " Those that are listed, periodic or have a dip (" + above + ") are shown above."
                                : "")
                        + (flagged > 0
                                ? " Flagged ones are probably artefacts; tick “Flagged candidates” to see them."
                                : ""))
                .strip();
    }

    private static Iterable<Page.Source> lazily(
            List<Integer> indices, Function<List<Integer>, List<Page.Source>> source) {
        return () -> batches(indices).stream()
                .flatMap(batch -> source.apply(batch).stream())
                .iterator();
    }

    static List<List<Integer>> batches(List<Integer> indices) {
        return IntStream.iterate(0, from -> from < indices.size(), from -> from + BATCH)
                .mapToObj(from -> indices.subList(from, Math.min(indices.size(), from + BATCH)))
                .toList();
    }
}
