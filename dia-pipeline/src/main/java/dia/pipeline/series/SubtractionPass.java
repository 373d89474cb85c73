package dia.pipeline.series;

import dia.api.DataException;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.candidates.Detections;
import dia.pipeline.frames.ChipFormat;
import dia.pipeline.frames.Filters;
import dia.pipeline.frames.FrameCache;
import dia.pipeline.frames.FrameFaults;
import dia.pipeline.frames.FrameTask;
import dia.pipeline.frames.FrameTimes;
import dia.pipeline.frames.SharedInputs;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.match.Grade;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.pair.PairResult;
import dia.pipeline.photometry.DifferenceResponse;
import dia.pipeline.photometry.ScoreImage;
import dia.pipeline.standards.Astrometry;
import dia.pipeline.store.Findings;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.PendingFrame;
import dia.pipeline.variability.Sighting;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The first pass: subtracts a frame, and searches its difference. A frame that cannot be used gets a summary with the
 * reason.
 *
 * @param keeps whether the results go to the store; not on trial
 * @param isChip whether the frame is one of a mosaic's
 * @param solves whether its difference gets the WCS that a catalogue has given the reference
 */
record SubtractionPass(boolean keeps, boolean isChip, boolean solves) implements FrameTask<PendingFrame, FrameSummary> {
    /** Sightings go down to this share of the threshold, since several weak ones can make a candidate. */
    private static final double SIGHTING_SHARE = 0.8;

    private static final double POOR_FLOOR = 0.05;
    private static final double POOR_NOISE_FACTOR = 2;

    private record Subtracted(PairResult result, Findings findings, FrameSummary.Figures figures) {}

    @Override
    public String name() {
        return keeps ? "subtracting" : "trying a frame";
    }

    @Override
    public Optional<FrameSummary> failure(PendingFrame frame, String reason) {
        return Optional.of(FrameSummary.failed(frame.name(), frame.label(), frame.location(), reason));
    }

    /** @throws DataException only if the results cannot be kept, or the heap ran out, which another frame may have filled */
    @Override
    public FrameSummary apply(PendingFrame frame, SharedInputs shared, Execution execution) {
        Header header = Header.empty();
        PendingFrame.Input input;
        Subtracted subtracted;
        try {
            input = frame.read(isChip ? new ChipFormat(shared.job()) : shared.frames());
            header = input.frame().header();
            subtracted = subtract(input.frame(), shared, execution);
        } catch (DataException unusable) {
            FrameFaults.rethrowCancellation(unusable);
            execution.checkCancelled();
            if (keeps && FrameFaults.isOutOfMemory(unusable)) {
                throw unusable;
            }
            return summary(frame, header, Optional.empty(), String.valueOf(unusable.getMessage()), shared);
        }
        PairResult result = subtracted.result();
        String doubt = result.grade().equals(Optional.of(Grade.POOR))
                ? "the subtraction is " + result.verdict().orElseThrow() + "; its solution file has the warnings"
                : doubt(subtracted.figures());
        FrameSummary summary = summary(frame, header, Optional.of(subtracted), doubt, shared);
        execution.checkCancelled();
        if (keeps) {
            input.keep(
                    summary,
                    solves ? solved(subtracted, shared) : result,
                    subtracted.findings(),
                    shared.job(),
                    execution);
        }
        return summary;
    }

    private static PairResult solved(Subtracted frame, SharedInputs shared) {
        return frame.result()
                .withHeader(Astrometry.ofTarget(
                        shared.reference().inspection().frame().header(),
                        frame.findings().response().transform(),
                        frame.result().matched().orElseThrow().target().frame().header()));
    }

    private static FrameSummary summary(
            PendingFrame frame, Header header, Optional<Subtracted> subtracted, String reason, SharedInputs shared) {
        Configuration configuration = shared.job().configuration();
        List<String> ofReference = shared.reference().inspection().warnings();
        return new FrameSummary(
                frame.name(),
                frame.label(),
                frame.location(),
                FrameTimes.of(header, configuration),
                Filters.of(header, configuration),
                FrameTimes.circumstances(header, configuration),
                subtracted.map(Subtracted::figures).orElse(null),
                reason,
                subtracted.stream()
                        .flatMap(some -> some.result().warnings().stream())
                        .filter(warning -> !ofReference.contains(warning))
                        .toList());
    }

    private static Subtracted subtract(Frame frame, SharedInputs shared, Execution execution) {
        Configuration configuration = shared.job().configuration();
        Inspection reference = shared.reference().inspection();
        Filters.objection(frame.header(), reference.frame().header(), configuration)
                .ifPresent(objection -> {
                    throw new DataException(frame.name() + ": " + objection);
                });
        FrameCache.Inspected target = shared.frames().inspectLast(frame, execution);
        PairResult result = shared.job().subtract(reference, target.inspection(), execution);
        MatchedPair pair = result.matched().orElseThrow();
        ScoreImage scored = shared.measuring().score(pair, execution);
        DifferenceResponse response = scored.photometry().response();

        Detections found = shared.measuring().find(pair, scored, SIGHTING_SHARE, execution);
        List<Sighting> sightings = new ArrayList<>();
        found.detections().forEach(detection -> sightings.add(Sighting.of(detection, response.transform())));
        sightings.addAll(Sighting.ofRepairs(
                target.pixels(), pair.target(), response.transform(), response.depth() * result.photometricScale()));
        FrameSummary.Figures figures = new FrameSummary.Figures(
                pair.target().psf().fwhm(),
                result.photometricScale(),
                pair.target().skyLevel(),
                response.depth(),
                response.fwhm() * response.transform().jacobian().scale(),
                response.noiseFactor(),
                response.floor(),
                found.passedOver());
        return new Subtracted(result, new Findings(List.copyOf(sightings), response), figures);
    }

    /** Why a frame with these figures is poor, whatever the others are like; empty if it is not. */
    static String doubt(FrameSummary.Figures figures) {
        if (figures.floor() > POOR_FLOOR) {
            return String.format(Locale.ROOT, "constant stars change by %.0f%%", 100 * figures.floor());
        }
        return figures.noiseFactor() > POOR_NOISE_FACTOR
                ? String.format(
                        Locale.ROOT,
                        "under a PSF, the sky is %.1f times as noisy as its pixels explain",
                        figures.noiseFactor())
                : "";
    }
}
