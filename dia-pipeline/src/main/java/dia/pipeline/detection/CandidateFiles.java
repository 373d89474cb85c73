package dia.pipeline.detection;

import dia.pipeline.candidates.Candidate;
import dia.pipeline.output.Draft;
import dia.pipeline.table.CsvWriter;
import dia.pipeline.table.Ds9Regions;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes candidates as a table and as regions for DS9. */
public final class CandidateFiles {
    private static final List<String> COLUMNS =
            List.of("id", "x", "y", "ra", "dec", "significance", "diff_flux", "diff_flux_err", "flags");

    private CandidateFiles() {}

    /** {@code c.reg} for {@code c.csv}. */
    public static Path regionsOf(Path table) {
        return table.resolveSibling(
                String.valueOf(table.getFileName()).replaceFirst("(?<=.)\\.[A-Za-z][^.]*$", "") + ".reg");
    }

    /** Adds both files to a draft. */
    public static void write(List<Candidate> candidates, Optional<Wcs> wcs, double fwhm, Path table, Draft draft) {
        draft.write(table, temporary -> {
            try (CsvWriter csv = CsvWriter.create(temporary, COLUMNS)) {
                for (Candidate candidate : candidates) {
                    position(csv.text(candidate.id()), candidate.position(), wcs)
                            .fixed(candidate.significance(), 2)
                            .number(candidate.flux())
                            .number(candidate.error())
                            .text(candidate.flags())
                            .endRow();
                }
            }
        });
        Ds9Regions regions = new Ds9Regions();
        for (Candidate candidate : candidates) {
            Ds9Regions.Colour colour = !candidate.flags().isEmpty()
                    ? Ds9Regions.Colour.RED
                    : candidate.flux() > 0 ? Ds9Regions.Colour.GREEN : Ds9Regions.Colour.CYAN;
            regions.circle(candidate.position(), 2 * fwhm, colour, (candidate.id() + " " + candidate.flags()).strip());
        }
        draft.write(regionsOf(table), regions.text());
    }

    /** Writes the cells x and y, counted from 1, and ra and dec. */
    public static CsvWriter position(CsvWriter csv, PixelPosition position, Optional<Wcs> wcs) throws IOException {
        Optional<SkyPosition> sky = wcs.flatMap(system -> system.toSky(position.x(), position.y()));
        return csv.fixed(position.x() + 1, 3)
                .fixed(position.y() + 1, 3)
                .fixed(sky.map(SkyPosition::ra).orElse(Double.NaN), 7)
                .fixed(sky.map(SkyPosition::dec).orElse(Double.NaN), 7);
    }
}
