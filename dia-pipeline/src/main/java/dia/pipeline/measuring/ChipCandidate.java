package dia.pipeline.measuring;

import dia.pipeline.candidates.Candidate;
import dia.pipeline.wcs.SkyPosition;
import java.util.Comparator;
import java.util.Optional;

/**
 * A candidate on one chip of a mosaic, in that chip's pixels and units.
 *
 * @param fwhm of a star there, in arcseconds
 */
public record ChipCandidate(Candidate candidate, String chip, Optional<SkyPosition> sky, double fwhm) {
    /** Those without flags and then those with, each most significant first. */
    public static final Comparator<ChipCandidate> ORDER = Comparator.comparing(
                    (ChipCandidate one) -> !one.candidate.flags().isEmpty())
            .thenComparingDouble(one -> -one.candidate.significance());

    public ChipCandidate named(String id) {
        Candidate renamed = new Candidate(
                id,
                candidate.position(),
                candidate.significance(),
                candidate.flux(),
                candidate.error(),
                candidate.flags());
        return new ChipCandidate(renamed, chip, sky, fwhm);
    }
}
