package dia.pipeline.measuring;

import dia.api.plugin.ValueType;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.output.Draft;
import dia.pipeline.output.Table;
import dia.pipeline.output.TableStage;
import dia.pipeline.table.Ds9Regions;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Writes candidates as a table and as regions for DS9. */
public final class CandidateFiles {

    private CandidateFiles() {}

    /** {@code c.reg} for {@code c.csv}. */
    public static Path regionsOf(Path table) {
        return table.resolveSibling(
                String.valueOf(table.getFileName()).replaceFirst("(?<=.)\\.[A-Za-z][^.]*$", "") + ".reg");
    }

    /** Adds both files to a draft. */
    public static void write(
            List<Candidate> candidates, Optional<Wcs> wcs, double fwhm, TableStage tables, Path table, Draft draft) {
        write(candidates, onSky(wcs), fwhm, tables, table, draft);
    }

    static void write(
            List<Candidate> candidates,
            Function<PixelPosition, Optional<SkyPosition>> toSky,
            double fwhm,
            TableStage tables,
            Path table,
            Draft draft) {
        tables.write(
                columns(candidates, one -> one, one -> toSky.apply(one.position()))
                        .build(),
                table,
                draft);
        writeRegions(candidates, fwhm, table, draft);
    }

    private static void writeRegions(List<Candidate> candidates, double fwhm, Path table, Draft draft) {
        Ds9Regions regions = new Ds9Regions();
        for (Candidate candidate : candidates) {
            regions.circle(candidate.position(), 2 * fwhm, colour(candidate), label(candidate));
        }
        draft.write(regionsOf(table), regions.text());
    }

    /** As {@link #write(List, Optional, double, TableStage, Path, Draft)}, with a column for each candidate's chip. */
    public static void write(
            List<Candidate> candidates,
            Function<Candidate, String> chip,
            Optional<Wcs> wcs,
            double fwhm,
            TableStage tables,
            Path table,
            Draft draft) {
        tables.write(
                columns(candidates, one -> one, one -> onSky(wcs).apply(one.position()))
                        .text("chip", chip)
                        .build(),
                table,
                draft);
        writeRegions(candidates, fwhm, table, draft);
    }

    /** Adds both files for a pair of mosaics, whose chips share no pixels: so the regions are on the sky. */
    public static void write(List<ChipCandidate> candidates, TableStage tables, Path table, Draft draft) {
        tables.write(
                columns(candidates, ChipCandidate::candidate, ChipCandidate::sky)
                        .text("chip", ChipCandidate::chip)
                        .build(),
                table,
                draft);
        StringBuilder regions = new StringBuilder("# Region file format: DS9 version 4.1\nicrs\n");
        for (ChipCandidate one : candidates) {
            one.sky()
                    .ifPresent(at -> regions.append(String.format(
                                    Locale.ROOT,
                                    "circle(%.7f,%.7f,%.2f\") # color=%s text={%s}",
                                    at.ra(),
                                    at.dec(),
                                    2 * one.fwhm(),
                                    ValueType.nameOf(colour(one.candidate())),
                                    label(one.candidate())))
                            .append('\n'));
        }
        draft.write(regionsOf(table), regions.toString());
    }

    private static <T> Table.Builder<T> columns(
            List<T> items, Function<T, Candidate> candidate, Function<T, Optional<SkyPosition>> sky) {
        Table.Builder<T> rows = Table.<T>of("candidates", items::forEach).text("id", candidate.andThen(Candidate::id));
        return withPlace(rows, candidate.andThen(Candidate::position), sky)
                .fixed("significance", "", 2, item -> candidate.apply(item).significance())
                .number("diff_flux", item -> candidate.apply(item).flux())
                .number("diff_flux_err", item -> candidate.apply(item).error())
                .text("flags", candidate.andThen(Candidate::flags));
    }

    private static Ds9Regions.Colour colour(Candidate candidate) {
        return !candidate.flags().isEmpty()
                ? Ds9Regions.Colour.RED
                : candidate.flux() > 0 ? Ds9Regions.Colour.GREEN : Ds9Regions.Colour.CYAN;
    }

    private static String label(Candidate candidate) {
        return (candidate.id() + " " + candidate.flags()).strip();
    }

    /** Adds the columns x and y, counted from 1, and ra and dec. */
    public static <T> Table.Builder<T> withPosition(
            Table.Builder<T> table, Function<T, PixelPosition> position, Optional<Wcs> wcs) {
        return withPlace(table, position, position.andThen(onSky(wcs)));
    }

    private static Function<PixelPosition, Optional<SkyPosition>> onSky(Optional<Wcs> wcs) {
        return at -> wcs.flatMap(system -> system.toSky(at.x(), at.y()));
    }

    /** As {@link #withPosition}, for items that know their places on the sky. */
    public static <T> Table.Builder<T> withPlace(
            Table.Builder<T> table, Function<T, PixelPosition> position, Function<T, Optional<SkyPosition>> sky) {
        return table.fixed("x", "pixel", 3, item -> position.apply(item).x() + 1)
                .fixed("y", "pixel", 3, item -> position.apply(item).y() + 1)
                .fixed(
                        "ra",
                        "deg",
                        7,
                        item -> sky.apply(item).map(SkyPosition::ra).orElse(Double.NaN))
                .fixed(
                        "dec",
                        "deg",
                        7,
                        item -> sky.apply(item).map(SkyPosition::dec).orElse(Double.NaN));
    }
}
