package dia.pipeline.report;

import dia.api.io.Header;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Chooses and describes the entries that a report shows: unflagged candidates, then flagged ones, then listed sources. */
final class Entries {
    /** The most candidates, and the most listed sources, that are shown. */
    static final int MOST = 500;

    private static final int BATCH = 50;

    private final List<Entry> all;
    private final Optional<Wcs> wcs;
    private final List<Integer> candidates;
    private final List<Integer> listed;

    /** @param header of the grid that the positions are on */
    Entries(List<Entry> all, Header header) {
        this.all = all;
        wcs = Wcs.of(header);
        candidates = indices(false).stream()
                .sorted(Comparator.comparing(i -> !all.get(i).flags().isEmpty()))
                .limit(MOST)
                .toList();
        listed = indices(true).stream().limit(MOST).toList();
    }

    private List<Integer> indices(boolean isListed) {
        return IntStream.range(0, all.size())
                .filter(i -> all.get(i).isListed() == isListed)
                .boxed()
                .toList();
    }

    /** Their places in the list that was given. */
    List<Integer> shown() {
        List<Integer> shown = new ArrayList<>(candidates);
        shown.addAll(listed);
        return shown;
    }

    /** Cut-outs reach three FWHM from the source, within bounds. */
    static int halfWidth(double fwhm) {
        return Double.isFinite(fwhm) ? (int) Math.max(10, Math.min(24, Math.round(3 * fwhm))) : 12;
    }

    Page.Heading heading(int index) {
        Entry entry = all.get(index);
        String kind = entry.isListed() ? "listed" : entry.flags().isEmpty() ? "candidate" : "flagged";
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
                new Page.Fact("Significance", Numerals.fixed(entry.significance(), 1)),
                new Page.Fact(fluxName, Numerals.withError(entry.flux(), entry.fluxError()))));
    }

    Page.Fact count() {
        int flagged = (int) all.stream()
                .filter(entry -> !entry.isListed() && !entry.flags().isEmpty())
                .count();
        return new Page.Fact("Candidates", indices(false).size() - flagged + ", and " + flagged + " flagged");
    }

    /** Sources are made a few at a time as the page is written, and not kept. */
    List<Page.Group> groups(Function<List<Integer>, List<Page.Source>> source) {
        List<Page.Group> groups = new ArrayList<>();
        String order = candidates.isEmpty()
                ? "None was found."
                : "Most significant first, then the flagged ones, which are probably artefacts.";
        groups.add(new Page.Group("candidates", "Candidates", order + rest(false), lazily(candidates, source)));
        if (!listed.isEmpty()) {
            groups.add(new Page.Group(
                    "listed", "Listed sources", "In the list's order." + rest(true), lazily(listed, source)));
        }
        return groups;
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

    private String rest(boolean isListed) {
        int count = indices(isListed).size();
        return count > MOST ? " These are the first " + MOST + " of " + count + "; the tables hold them all." : "";
    }
}
