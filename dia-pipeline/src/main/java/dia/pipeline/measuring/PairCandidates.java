package dia.pipeline.measuring;

import dia.core.run.Execution;
import dia.pipeline.candidates.Candidate;
import dia.pipeline.candidates.Detection;
import dia.pipeline.candidates.Detections;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.output.Draft;
import dia.pipeline.output.TableStage;
import dia.pipeline.photometry.ScoreImage;
import dia.pipeline.variability.Shortlist;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What changed between two frames, on the target's grid and in its units. Immutable. */
public final class PairCandidates {
    private static final double ROUGH = 2;

    private final List<Candidate> candidates;
    private final List<String> warnings;
    private final PairAstrometry astrometry;
    private final double fwhm;
    private final TableStage tables;

    private PairCandidates(
            List<Candidate> candidates,
            List<String> warnings,
            PairAstrometry astrometry,
            double fwhm,
            TableStage tables) {
        this.tables = tables;
        this.candidates = candidates;
        this.warnings = List.copyOf(warnings);
        this.astrometry = astrometry;
        this.fwhm = fwhm;
    }

    static PairCandidates of(MatchedPair pair, ScoreImage scored, Measuring measuring, Execution execution) {
        Detections found = measuring.find(pair, scored, 1, execution);
        List<Detection> significant = found.detections().stream()
                .filter(detection -> detection.measurement().significance() >= measuring.threshold())
                .toList();
        List<Detection> kept = Shortlist.of(
                significant,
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
            // The detection has already weighed the flags of its own measurement.
            Flags added = new Flags(
                    measured.flags().bits() & ~detection.measurement().flags().bits());
            candidates.add(new Candidate(
                    "c" + (candidates.size() + 1),
                    detection.position(),
                    detection.measurement().significance(),
                    measured.flux(),
                    measured.error(),
                    detection.flags().with(added).toString()));
        }
        List<String> warnings = new ArrayList<>();
        Shortlist.warning(significant.size() + found.passedOver() - kept.size()).ifPresent(warnings::add);
        PairAstrometry astrometry = new PairAstrometry(pair);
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
                astrometry,
                scored.photometry().response().fwhm(),
                measuring.tables());
    }

    /** Those without flags and then those with, each most significant first. */
    public List<Candidate> candidates() {
        return candidates;
    }

    public List<String> warnings() {
        return Stream.concat(warnings.stream(), astrometry.warning().stream()).toList();
    }

    /** The same candidates, put on the sky by other means. */
    public PairCandidates with(PairAstrometry other) {
        return new PairCandidates(candidates, warnings, other, fwhm, tables);
    }

    /** The candidates as those of a mosaic's chip. */
    public List<ChipCandidate> onChip(String chip) {
        return candidates.stream()
                .map(one ->
                        new ChipCandidate(one, chip, astrometry.toSky(one.position()), fwhm * astrometry.pixelScale()))
                .toList();
    }

    /** Adds the table, and its {@link CandidateFiles#regionsOf regions}, to a draft. */
    public void write(Path table, Draft draft) {
        CandidateFiles.write(candidates, astrometry::toSky, fwhm, tables, table, draft);
    }
}
