package dia.pipeline.report;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import dia.pipeline.montage.Footprint;
import dia.pipeline.output.Version;
import dia.pipeline.wcs.PixelPosition;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The report of a mosaic's subtraction: its focal plane, each chip's verdict, and the candidates of all.
 *
 * @param chips in the file's order; at least one was subtracted
 * @param candidates in the table's order
 */
public record MosaicReport(
        String target, String reference, List<Member> chips, List<Ranked> candidates, List<String> warnings) {
    private static final int MOST_SOURCES = 500;
    private static final int MOST_MARKS = 50;

    /** A chip, which has a view unless it failed for a reason. */
    public record Member(String name, Optional<Footprint> footprint, Optional<ChipView> view, String reason) {}

    /** A candidate's id in the mosaic's table, and the id that it has in its chip's view. */
    public record Ranked(String id, String chip, String idOnChip) {}

    // What the template reads, which escapes every string.
    record Fact(String name, String value) {}

    record Tile(
            int number,
            String name,
            String grade,
            String outline,
            String x,
            String y,
            String size,
            String picture,
            String placement) {}

    record Mark(String anchor, String id, String kind, String x, String y) {}

    record Plane(String title, String viewBox, List<Tile> tiles, List<Mark> marks) {}

    record Row(
            int number,
            String name,
            String grade,
            List<String> figures,
            String verdict,
            List<String> warnings,
            List<String> choices) {}

    record Card(String anchor, String id, String flags, List<Fact> facts, List<Page.Panel> cutouts) {}

    record Group(String title, String remark, boolean open, List<Card> cards) {}

    record Content(
            String title,
            String version,
            List<Fact> facts,
            List<String> warnings,
            List<Plane> planes,
            List<Row> rows,
            List<Group> groups) {}

    private record Source(String anchor, String id, Member chip, ChipView.Shown shown) {}

    public void write(Path file) throws IOException {
        List<Source> found = found();
        List<Source> clean = found.stream()
                .filter(one -> one.shown().entry().flags().isEmpty())
                .toList();
        List<Source> flagged = found.stream()
                .filter(one -> !one.shown().entry().flags().isEmpty())
                .toList();
        List<Source> listed = listed();
        long failed = chips.stream().filter(chip -> chip.view().isEmpty()).count();
        Content content = new Content(
                target,
                Version.current(),
                List.of(
                        new Fact("Reference", reference),
                        new Fact(
                                "Chips",
                                chips.size() - failed + " subtracted"
                                        + (failed == 0 ? "" : ", and " + failed + " failed")),
                        new Fact("Candidates", clean.size() + ", and " + flagged.size() + " flagged")),
                Stream.concat(
                                chips.stream()
                                        .filter(chip -> chip.view().isEmpty())
                                        .map(chip -> "Chip " + chip.name() + " failed: " + chip.reason()),
                                warnings.stream())
                        .toList(),
                planes(Stream.concat(
                                clean.stream().limit(MOST_MARKS),
                                listed.stream().limit(MOST_MARKS))
                        .toList()),
                IntStream.range(0, chips.size()).mapToObj(this::row).toList(),
                Stream.of(
                                group("Listed sources", listed, true),
                                group("Candidates", clean, true),
                                group("Flagged candidates, which are probably artefacts", flagged, false))
                        .filter(group -> !group.cards().isEmpty())
                        .toList());
        try (InputStream template = Objects.requireNonNull(MosaicReport.class.getResourceAsStream("mosaic.mustache"));
                Writer out = new BufferedWriter(
                        new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8))) {
            Mustache.compiler()
                    .emptyStringIsFalse(true)
                    .compile(new String(template.readAllBytes(), StandardCharsets.UTF_8))
                    .execute(content, out);
        } catch (MustacheException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e;
        }
    }

    private List<Source> found() {
        Map<List<String>, Source> byChip = new HashMap<>();
        for (Member chip : chips) {
            chip.view().stream()
                    .flatMap(view -> view.sources.stream())
                    .filter(shown -> !shown.entry().isListed())
                    .forEach(shown ->
                            byChip.put(List.of(chip.name(), shown.entry().id()), new Source("", "", chip, shown)));
        }
        return candidates.stream()
                .map(one -> {
                    Source source = Objects.requireNonNull(byChip.get(List.of(one.chip(), one.idOnChip())));
                    return new Source(one.id(), one.id(), source.chip(), source.shown());
                })
                .toList();
    }

    private List<Source> listed() {
        List<Source> listed = new ArrayList<>();
        for (Member chip : chips) {
            chip.view().stream()
                    .flatMap(view -> view.sources.stream())
                    .filter(shown -> shown.entry().isListed())
                    .forEach(shown -> listed.add(new Source(
                            "listed-" + (listed.size() + 1), shown.entry().id(), chip, shown)));
        }
        return listed;
    }

    private List<Footprint> footprints(boolean subtracted) {
        return chips.stream()
                .filter(chip -> chip.view().isPresent() == subtracted)
                .flatMap(chip -> chip.footprint().stream())
                .toList();
    }

    private List<Plane> planes(List<Source> marked) {
        FocalPlaneMap map = new FocalPlaneMap(footprints(true), footprints(false));
        List<Mark> marks = new ArrayList<>();
        for (Source source : marked) {
            Entry entry = source.shown().entry();
            PixelPosition at = map.at(
                    source.chip().footprint().orElseThrow(),
                    entry.position().x(),
                    entry.position().y());
            marks.add(new Mark(
                    source.anchor(),
                    source.id(),
                    entry.isListed() ? "listed" : "candidate",
                    Numerals.fixed(at.x(), 1),
                    Numerals.fixed(at.y(), 1)));
        }
        return List.of(
                new Plane("Target", map.viewBox(), tiles(map, 0), List.of()),
                new Plane("Difference", map.viewBox(), tiles(map, 1), marks));
    }

    private List<Tile> tiles(FocalPlaneMap map, int picture) {
        List<Tile> tiles = new ArrayList<>();
        for (int k = 0; k < chips.size(); k++) {
            Member chip = chips.get(k);
            for (Footprint footprint :
                    chip.footprint().filter(map::shows).stream().toList()) {
                PixelPosition middle = map.at(
                        footprint,
                        footprint.grid().width() / 2.0,
                        footprint.grid().height() / 2.0);
                tiles.add(new Tile(
                        k + 1,
                        chip.name(),
                        grade(chip),
                        map.outline(footprint),
                        Numerals.fixed(middle.x(), 1),
                        Numerals.fixed(middle.y(), 1),
                        Numerals.fixed(Math.min(30, 130 / Math.sqrt(chips.size())), 0),
                        chip.view().map(view -> view.pictures.get(picture)).orElse(""),
                        chip.view()
                                .map(view -> map.placement(footprint, view.pictured))
                                .orElse("")));
            }
        }
        return tiles;
    }

    private static String grade(Member chip) {
        return chip.view().map(view -> view.remarks.grade()).orElse("failed");
    }

    private Row row(int index) {
        Member chip = chips.get(index);
        return chip.view()
                .map(view -> new Row(
                        index + 1,
                        chip.name(),
                        grade(chip),
                        List.of(
                                Numerals.fixed(view.figures.targetFwhm(), 1),
                                Numerals.significant(view.figures.scale(), 4),
                                Numerals.fixed(view.figures.reducedChiSquared(), 2),
                                Long.toString(view.sources.stream()
                                        .map(ChipView.Shown::entry)
                                        .filter(one ->
                                                !one.isListed() && one.flags().isEmpty())
                                        .count())),
                        view.remarks.verdict(),
                        view.remarks.warnings(),
                        view.remarks.choices()))
                .orElseGet(() -> new Row(
                        index + 1,
                        chip.name(),
                        grade(chip),
                        List.of("", "", "", ""),
                        chip.reason(),
                        List.of(),
                        List.of()));
    }

    private static Group group(String title, List<Source> sources, boolean open) {
        return new Group(
                title + " (" + sources.size() + ")",
                sources.size() > MOST_SOURCES
                        ? "These are the first " + MOST_SOURCES + "; the tables hold them all."
                        : "",
                open,
                sources.stream().limit(MOST_SOURCES).map(MosaicReport::card).toList());
    }

    private static Card card(Source source) {
        Entry entry = source.shown().entry();
        return new Card(
                source.anchor(),
                source.id(),
                entry.flags(),
                List.of(
                        new Fact("Chip", source.chip().name()),
                        new Fact(
                                "x, y",
                                Numerals.fixed(entry.position().x() + 1, 2) + ", "
                                        + Numerals.fixed(entry.position().y() + 1, 2)),
                        new Fact("RA, Dec", source.shown().sky()),
                        new Fact("Significance", Numerals.fixed(entry.significance(), 1)),
                        new Fact("Change", Numerals.withError(entry.flux(), entry.fluxError()))),
                source.shown().cutouts());
    }
}
