package dia.pipeline.fakes;

import dia.pipeline.candidates.Candidate;
import dia.pipeline.flux.Measurement;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;

/**
 * What became of a fake source.
 *
 * @param measured at its true position, whether or not it was found, so that the threshold does not favour the lucky
 * @param listed whether a candidate that grew brighter lies within a FWHM
 * @param found whether such a one has no flag
 */
public record Outcome(FakeSources.Fake fake, Measurement measured, boolean listed, boolean found) {
    public static Outcome of(FakeSources.Fake fake, Measurement measured, List<Candidate> candidates, double fwhm) {
        PixelPosition at = fake.position();
        List<Candidate> near = candidates.stream()
                .filter(one -> one.flux() > 0
                        && Math.hypot(
                                        one.position().x() - at.x(),
                                        one.position().y() - at.y())
                                < fwhm)
                .toList();
        return new Outcome(
                fake,
                measured,
                !near.isEmpty(),
                near.stream().anyMatch(one -> one.flags().isEmpty()));
    }

    /** The measured flux less the true one, in errors. */
    public double pull() {
        return (measured.flux() - fake.flux()) / measured.error();
    }

    /** The same, as a share of the true flux. */
    public double excess() {
        return measured.flux() / fake.flux() - 1;
    }
}
