package dia.pipeline.series;

import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What is doubtful about a series' reference, and about where the listed sources lie on it. */
final class FieldWarnings {
    private static final int FEW_STARS = 3;

    private FieldWarnings() {}

    static List<String> of(ReferenceField reference, List<Source> listed) {
        List<String> warnings = new ArrayList<>();
        ofReference(reference, warnings);
        ofListed(reference, listed, warnings);
        return warnings;
    }

    private static void ofReference(ReferenceField reference, List<String> warnings) {
        if (reference.psfStars() < FEW_STARS
                && reference.inspection().psf().image().isEmpty()) {
            warnings.add(
                    "the reference's PSF rests on " + reference.psfStars()
                            + " unsaturated stars, so fluxes may be wrong by a common factor; use a deeper or wider reference, or give photometry.psf");
        }
        Wcs.problem(reference.inspection().frame().header())
                .ifPresent(
                        why -> warnings.add("ra and dec are empty, since the reference's WCS cannot be used: " + why));
    }

    private static void ofListed(ReferenceField reference, List<Source> listed, List<String> warnings) {
        List<Source> outside = listed.stream()
                .filter(source -> !reference.contains(source.position()))
                .toList();
        if (!outside.isEmpty()) {
            warnings.add(some(outside) + ": outside the reference of "
                    + reference.inspection().grid()
                    + " pixels, so the rows are empty; check the position, whose x and y count from 1");
        }
        double far = Math.max(1, reference.inspection().psf().fwhm() / 3);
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
    }

    private static String some(List<Source> sources) {
        return sources.get(0).id() + (sources.size() == 1 ? "" : " and " + (sources.size() - 1) + " more");
    }
}
