package dia.pipeline.detection;

import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.output.Draft;
import dia.pipeline.photometry.Measurement;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.photometry.ScoredDifference;
import dia.pipeline.wcs.Wcs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What changed between two frames, on the target's grid and in its units. Immutable. */
public final class PairCandidates {
    private static final double ROUGH = 2;

    private final List<Candidate> candidates;
    private final List<String> warnings;
    private final Optional<Wcs> wcs;
    private final double fwhm;

    private PairCandidates(List<Candidate> candidates, List<String> warnings, Optional<Wcs> wcs, double fwhm) {
        this.candidates = candidates;
        this.warnings = List.copyOf(warnings);
        this.wcs = wcs;
        this.fwhm = fwhm;
    }

    /** Measures the reference's PSF, and scores a difference with it. */
    public static ScoredDifference score(MatchedPair pair, Configuration configuration, Execution execution) {
        int degree = configuration.section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.PSF_DEGREE);
        return ScoredDifference.of(pair, ReferenceField.of(pair.reference(), degree, execution), execution);
    }

    /** Searches a difference as the configuration's {@code candidates} section says. */
    public static PairCandidates of(MatchedPair pair, Configuration configuration, Execution execution) {
        ScoredDifference scored = score(pair, configuration, execution);
        Options settings = configuration.section(SeriesKeys.CANDIDATES);
        int limit = settings.get(SeriesKeys.LIMIT);
        Detector.Found found =
                Detector.find(scored, settings.get(SeriesKeys.THRESHOLD), Shortlist.examined(limit), execution);
        List<Detection> kept = Shortlist.of(
                found.detections(), limit, detection -> detection.measurement().significance(), Detection::flags);
        List<Candidate> candidates = new ArrayList<>();
        for (Detection detection : kept) {
            Measurement measured = detection.measurement();
            candidates.add(new Candidate(
                    "c" + (candidates.size() + 1),
                    detection.position(),
                    measured.significance(),
                    measured.flux(),
                    measured.error(),
                    detection.flags().toString()));
        }
        List<String> warnings = new ArrayList<>();
        Shortlist.warning(found.detections().size() + found.passedOver() - kept.size())
                .ifPresent(warnings::add);
        double factor = scored.photometry().calibration().noiseFactor();
        if (factor > ROUGH) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "fringes or other structure make the sky under a star %.1f times as rough as its noise, so only"
                            + " changes that much stronger are found",
                    factor));
        }
        return new PairCandidates(
                List.copyOf(candidates),
                warnings,
                Wcs.of(pair.target().frame().header()),
                scored.photometry().calibration().fwhm());
    }

    /** Most significant first. */
    public List<Candidate> candidates() {
        return candidates;
    }

    public List<String> warnings() {
        return warnings;
    }

    /** Adds the table, and its {@link CandidateFiles#regionsOf regions}, to a draft. */
    public void write(Path table, Draft draft) {
        CandidateFiles.write(candidates, wcs, fwhm, table, draft);
    }
}
