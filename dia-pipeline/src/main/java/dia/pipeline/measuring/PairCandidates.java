package dia.pipeline.measuring;

import dia.core.run.Execution;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.candidates.Detection;
import dia.pipeline.candidates.Detections;
import dia.pipeline.flux.Measurement;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.output.Draft;
import dia.pipeline.output.TableStage;
import dia.pipeline.photometry.ScoreImage;
import dia.pipeline.variability.Shortlist;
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
    private final TableStage tables;

    private PairCandidates(
            List<Candidate> candidates, List<String> warnings, Optional<Wcs> wcs, double fwhm, TableStage tables) {
        this.tables = tables;
        this.candidates = candidates;
        this.warnings = List.copyOf(warnings);
        this.wcs = wcs;
        this.fwhm = fwhm;
    }

    static PairCandidates of(MatchedPair pair, ScoreImage scored, Measuring measuring, Execution execution) {
        Detections found = measuring.find(scored, 1, execution);
        List<Detection> kept = Shortlist.of(
                found.detections(),
                measuring.limit(),
                detection -> detection.measurement().significance(),
                Detection::flags);
        List<Measurement> fluxes = scored.photometry()
                .measure(
                        measuring.photometry(),
                        kept.stream().map(Detection::position).toList(),
                        execution);
        List<Candidate> candidates = new ArrayList<>();
        for (Detection detection : kept) {
            Measurement measured = fluxes.get(candidates.size());
            candidates.add(new Candidate(
                    "c" + (candidates.size() + 1),
                    detection.position(),
                    detection.measurement().significance(),
                    measured.flux(),
                    measured.error(),
                    detection.flags().with(measured.flags()).toString()));
        }
        List<String> warnings = new ArrayList<>();
        Shortlist.warning(found.detections().size() + found.passedOver() - kept.size())
                .ifPresent(warnings::add);
        double factor = scored.photometry().response().noiseFactor();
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
                scored.photometry().response().fwhm(),
                measuring.tables());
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
        CandidateFiles.write(candidates, wcs, fwhm, tables, table, draft);
    }
}
