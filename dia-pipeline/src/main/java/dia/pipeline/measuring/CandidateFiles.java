package dia.pipeline.measuring;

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
        Table.Builder<Candidate> rows =
                Table.<Candidate>of("candidates", candidates::forEach).text("id", Candidate::id);
        tables.write(
                withPosition(rows, Candidate::position, toSky)
                        .fixed("significance", "", 2, Candidate::significance)
                        .number("diff_flux", Candidate::flux)
                        .number("diff_flux_err", Candidate::error)
                        .text("flags", Candidate::flags)
                        .build(),
                table,
                draft);
        Ds9Regions regions = new Ds9Regions();
        for (Candidate candidate : candidates) {
            Ds9Regions.Colour colour = !candidate.flags().isEmpty()
                    ? Ds9Regions.Colour.RED
                    : candidate.flux() > 0 ? Ds9Regions.Colour.GREEN : Ds9Regions.Colour.CYAN;
            regions.circle(candidate.position(), 2 * fwhm, colour, (candidate.id() + " " + candidate.flags()).strip());
        }
        draft.write(regionsOf(table), regions.text());
    }

    /** Adds the columns x and y, counted from 1, and ra and dec. */
    public static <T> Table.Builder<T> withPosition(
            Table.Builder<T> table, Function<T, PixelPosition> position, Optional<Wcs> wcs) {
        return withPosition(table, position, onSky(wcs));
    }

    private static Function<PixelPosition, Optional<SkyPosition>> onSky(Optional<Wcs> wcs) {
        return at -> wcs.flatMap(system -> system.toSky(at.x(), at.y()));
    }

    private static <T> Table.Builder<T> withPosition(
            Table.Builder<T> table,
            Function<T, PixelPosition> position,
            Function<PixelPosition, Optional<SkyPosition>> toSky) {
        Function<T, Optional<SkyPosition>> sky = position.andThen(toSky);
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
