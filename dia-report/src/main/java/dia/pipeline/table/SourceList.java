package dia.pipeline.table;

import dia.api.DataException;
import dia.api.io.Header;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Positions that a user wants measured, each with a name of its own, from any file that {@link TableFile} reads.
 * Immutable.
 */
public final class SourceList {
    /** How far apart, in pixels, a row's two positions may be. */
    private static final double AGREEMENT = 2;

    /**
     * A source on a pixel grid.
     *
     * @param position counted from 0, and perhaps outside the frame; empty if it is too far away on the sky to have one
     */
    public record Placed(ListedSource source, Optional<PixelPosition> position) {}

    private final Table.Origin origin;
    private final List<ListedSource> sources;
    private final List<String> notes;
    private final boolean presumesDegrees;

    private SourceList(Table table) {
        SourceColumns columns = SourceColumns.of(table);
        this.origin = table.origin();
        this.sources = sources(table, columns);
        List<String> all = new ArrayList<>(table.notes());
        all.addAll(columns.notes());
        this.notes = List.copyOf(all);
        this.presumesDegrees = IntStream.range(0, table.size()).allMatch(columns::presumesDegrees);
    }

    /** @throws DataException naming the line, if the file cannot be read or could mean two things */
    public static SourceList read(Path file) {
        return new SourceList(TableFile.read(file, SourceColumns.HEADINGS));
    }

    /** Reads a list that is already text. Messages call it by the given name. */
    public static SourceList parse(String name, String text) {
        return new SourceList(TableFile.parse(name, text, SourceColumns.HEADINGS));
    }

    private static List<ListedSource> sources(Table table, SourceColumns columns) {
        Table.Origin origin = table.origin();
        List<ListedSource> sources = new ArrayList<>();
        Map<String, Long> firstPlaces = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            ListedSource source = new ListedSource(
                    columns.name(row).orElse("source" + (row + 1)),
                    table.place(row),
                    columns.pixel(row),
                    columns.sky(row));
            if (source.pixel().isEmpty() && source.sky().isEmpty()) {
                throw table.refusal(
                        row,
                        "\"" + table.quote(row)
                                + "\" has no position; give one, separated as in the header, or remove the row");
            }
            Long earlier = firstPlaces.putIfAbsent(source.id(), source.line());
            if (earlier != null) {
                throw table.refusal(
                        row, "\"" + source.id() + "\" is also on " + origin.describe(earlier) + "; rename one");
            }
            sources.add(source);
        }
        if (sources.isEmpty()) {
            throw origin.refusal(
                    origin.header(), "no source follows the header; add one. Lines that start with # are skipped");
        }
        return List.copyOf(sources);
    }

    /** In the file's order, each with an id of its own. */
    public List<ListedSource> sources() {
        return sources;
    }

    /** What the user should be told about how the file was read. */
    public List<String> notes() {
        return notes;
    }

    /**
     * Puts each source on the pixel grid of the frame that has this header.
     *
     * @throws DataException if one needs a WCS and the header has none, if its two positions disagree, or if positions with no unit are
     *     plainly in hours or radians
     */
    public List<Placed> placeOn(Header header) {
        Optional<Wcs> wcs = Wcs.of(header);
        List<Placed> placed = new ArrayList<>();
        for (ListedSource source : sources) {
            if (source.pixel().isEmpty() && wcs.isEmpty()) {
                String lack = Wcs.problem(header)
                        .map(why -> "an unusable WCS (" + why + ")")
                        .orElse("no WCS");
                throw origin.refusal(
                        source.line(),
                        source.id() + " has ra and dec, but the reference has " + lack
                                + "; give x and y, or use a plate-solved reference");
            }
            Optional<PixelPosition> projected =
                    wcs.flatMap(system -> source.sky().flatMap(system::toPixel));
            if (source.pixel().isPresent() && projected.isPresent()) {
                requireAgreement(source, source.pixel().get(), projected.get());
            }
            placed.add(new Placed(source, source.pixel().or(() -> projected)));
        }
        if (presumesDegrees && wcs.isPresent()) {
            requireDegrees(wcs.get(), header);
        }
        return placed;
    }

    /** A frame covers so little of the sky that no list lands on it by chance when read in another unit. */
    private void requireDegrees(Wcs wcs, Header header) {
        if (reaches(wcs, header, AngleUnit.DEGREE, AngleUnit.DEGREE)) {
            return;
        }
        boolean hours = reaches(wcs, header, AngleUnit.HOUR, AngleUnit.DEGREE);
        if (hours || reaches(wcs, header, AngleUnit.RADIAN, AngleUnit.RADIAN)) {
            throw origin.refusal(
                    origin.header(),
                    "in degrees, no source is on the reference, but "
                            + (hours
                                    ? "with ra in hours some are; name the column \"ra (h)\""
                                    : "in radians some are; name the columns \"ra (rad)\" and \"dec (rad)\""));
        }
    }

    private boolean reaches(Wcs wcs, Header header, AngleUnit ofRa, AngleUnit ofDec) {
        double width = header.number("NAXIS1").orElse(0);
        double height = header.number("NAXIS2").orElse(0);
        return sources.stream()
                .flatMap(source -> source.sky().stream())
                .filter(sky -> ofRa.toDegrees(sky.ra()) <= 360 && Math.abs(ofDec.toDegrees(sky.dec())) <= 90)
                .flatMap(sky ->
                        wcs.toPixel(new SkyPosition(ofRa.toDegrees(sky.ra()), ofDec.toDegrees(sky.dec()))).stream())
                .anyMatch(at -> at.x() >= 0 && at.x() < width && at.y() >= 0 && at.y() < height);
    }

    private void requireAgreement(ListedSource source, PixelPosition given, PixelPosition projected) {
        double apart = Math.hypot(given.x() - projected.x(), given.y() - projected.y());
        if (apart > AGREEMENT) {
            throw origin.refusal(
                    source.line(),
                    String.format(
                            Locale.ROOT,
                            "x, y and ra, dec are %.1f pixels apart on the reference; keep one pair of columns",
                            apart));
        }
    }
}
