package dia.pipeline.series;

import dia.pipeline.channel.SeriesGrid;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What is doubtful about a series' reference, and about where the listed sources lie on it. */
final class FieldWarnings {
    private static final int FEW_STARS = 3;

    private FieldWarnings() {}

    static List<String> ofReference(ReferenceField reference) {
        List<String> warnings = new ArrayList<>();
        if (reference.psfStars() < FEW_STARS
                && reference.inspection().psf().image().isEmpty()) {
            warnings.add(
                    "the reference's PSF rests on " + reference.psfStars()
                            + " unsaturated stars, so fluxes may be wrong by a common factor; use a deeper or wider reference, or give photometry.psf");
        }
        Wcs.problem(reference.inspection().frame().header())
                .ifPresent(
                        why -> warnings.add("ra and dec are empty, since the reference's WCS cannot be used: " + why));
        return warnings;
    }

    static List<String> ofListed(List<Source> listed, SeriesGrid grid, double fwhm) {
        List<String> warnings = new ArrayList<>();
        List<Source> outside = listed.stream()
                .filter(source -> source.epochs() == 0
                        && !(Math.abs(grid.size().eta(source.position().x())) < 0.5
                                && Math.abs(grid.size().xi(source.position().y())) < 0.5))
                .toList();
        if (!outside.isEmpty()) {
            warnings.add(some(outside) + ": outside the reference of "
                    + grid.size()
                    + " pixels, so the rows are empty; check the position, whose x and y count from 1");
        }
        double far = Math.max(1, fwhm / 3);
        List<Source> moved =
                listed.stream().filter(source -> source.moved() > far).toList();
        if (!moved.isEmpty()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "%s: moved by over %.1f pixels to the centre of a star or a change; see summary.csv, and set"
                            + " photometry.refine to 0 to measure exactly where the list says",
                    some(moved),
                    far));
        }
        return warnings;
    }

    private static String some(List<Source> sources) {
        return sources.get(0).id() + (sources.size() == 1 ? "" : " and " + (sources.size() - 1) + " more");
    }
}
