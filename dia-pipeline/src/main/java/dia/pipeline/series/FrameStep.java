package dia.pipeline.series;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.plugin.Options;
import dia.core.run.Execution;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.detection.Detector;
import dia.pipeline.detection.Shortlist;
import dia.pipeline.detection.Sighting;
import dia.pipeline.frames.Filters;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.match.Grade;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.pair.Procedure;
import dia.pipeline.photometry.Calibration;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.photometry.ScoredDifference;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Subtracts one frame, searches its difference, and writes that frame's files. It needs only the settings, the
 * reference and the folder, touches no other frame's files, and is safe to repeat and to share between threads.
 */
final class FrameStep {
    /** Sightings go down to this share of the threshold, since several weak ones can make a candidate. */
    private static final double SIGHTING_SHARE = 0.8;

    private static final double POOR_FLOOR = 0.05;
    private static final double POOR_NOISE_FACTOR = 2;

    private record Subtracted(PairResult result, byte[] findings, FrameRecord.Figures figures) {}

    private final PairJob job;
    private final ReferenceField reference;
    private final SeriesFolder folder;
    private final Procedure procedure;
    private final String filter;

    FrameStep(PairJob job, ReferenceField reference, SeriesFolder folder) {
        this.job = job;
        this.reference = reference;
        this.folder = folder;
        procedure = job.against(reference.inspection());
        filter = Filters.of(reference.inspection().frame().header(), job.configuration());
    }

    /**
     * A frame that cannot be used gets a record with the reason.
     *
     * @throws DataException only if the files cannot be written
     */
    void run(Roster.Entry entry, Execution execution) {
        Fingerprint input = Fingerprint.of(entry.location());
        Header header = Header.empty();
        Optional<Subtracted> subtracted = Optional.empty();
        String reason;
        try {
            Frame frame = job.format().read(entry.location());
            header = frame.header();
            subtracted = Optional.of(subtract(frame, execution));
            reason = doubt(subtracted.get());
        } catch (CancellationException | ConfigurationException e) {
            throw e;
        } catch (DataException e) {
            reason = String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            reason = "a fault in dia itself (" + e
                    + "); run dia subtract --debug on this frame, and report what it prints";
        }
        // An interrupt closes the file that is being read, which must not be held against the frame.
        execution.checkCancelled();
        Destination destination =
                Destination.of(true).protecting(List.of(entry.location().file()));
        subtracted.ifPresent(some -> write(some, entry.name(), destination, execution));
        FrameRecord record = new FrameRecord(
                entry.name(),
                entry.location().toString(),
                input,
                midExposure(header),
                Filters.of(header, job.configuration()),
                subtracted.map(Subtracted::figures),
                reason,
                subtracted.stream()
                        .flatMap(some -> some.result().warnings().stream())
                        .filter(warning -> !reference.inspection().warnings().contains(warning))
                        .toList(),
                folder.bytes(entry.name()));
        try (Draft draft = destination.draft()) {
            draft.write(folder.record(entry.name()), record.text());
            draft.publish();
        }
    }

    private double midExposure(Header header) {
        return HeaderFacts.of(header, job.configuration().section(HeaderKeywords.GROUP))
                .midExposure()
                .map(Fact::value)
                .orElse(Double.NaN);
    }

    private Subtracted subtract(Frame frame, Execution execution) {
        Filters.objection(Filters.of(frame.header(), job.configuration()), filter, job.configuration())
                .ifPresent(objection -> {
                    throw new DataException(frame.name() + ": " + objection);
                });
        PairResult result = procedure.subtract(frame, execution);
        MatchedPair pair = result.matched().orElseThrow();
        ScoredDifference scored = ScoredDifference.of(pair, reference, execution);
        Calibration calibration = scored.photometry().calibration();
        Options settings = job.configuration().section(SeriesKeys.CANDIDATES);
        Detector.Found found = Detector.find(
                scored,
                SIGHTING_SHARE * settings.get(SeriesKeys.THRESHOLD),
                Shortlist.examined(settings.get(SeriesKeys.LIMIT)),
                execution);
        List<Sighting> sightings = found.detections().stream()
                .map(detection -> Sighting.of(detection, calibration.transform()))
                .toList();
        FrameRecord.Figures figures = new FrameRecord.Figures(
                pair.target().psf().fwhm(),
                result.photometricScale(),
                pair.target().skyLevel(),
                calibration.depth(),
                calibration.fwhm() * calibration.transform().jacobian().scale(),
                calibration.noiseFactor(),
                calibration.floor(),
                found.passedOver());
        return new Subtracted(result, Findings.bytes(sightings, calibration), figures);
    }

    private static String doubt(Subtracted subtracted) {
        FrameRecord.Figures figures = subtracted.figures();
        if (subtracted.result().grade().equals(Optional.of(Grade.POOR))) {
            return "the subtraction is " + subtracted.result().verdict().orElseThrow()
                    + "; its solution file has the warnings";
        }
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

    private void write(Subtracted subtracted, String name, Destination destination, Execution execution) {
        try (Draft draft = destination.draft()) {
            PairFiles.of(job, destination).write(subtracted.result(), folder.difference(name), draft, execution);
            draft.write(folder.findings(name), temporary -> Files.write(temporary, subtracted.findings()));
            draft.publish();
        }
    }
}
