package dia.pipeline.measuring;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.candidates.DetectionStage;
import dia.pipeline.candidates.Detections;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.output.TableStage;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.photometry.ScoreImage;
import dia.pipeline.search.SearchedDifference;
import dia.pipeline.variability.Shortlist;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/** A job's last three stages, with the settings that hold whatever their types. It measures each reference's PSF once. */
@Singleton
public final class Measuring {
    private final Configuration given;
    private final PhotometryStage photometry;
    private final DetectionStage detection;
    private final TableStage tables;
    /** A field lasts while a result or a run holds it. */
    private final Map<Inspection, Reference<ReferenceField>> fields = new WeakHashMap<>();

    @Inject
    Measuring(Configuration given, PhotometryStage photometry, DetectionStage detection, TableStage tables) {
        this.given = given;
        this.photometry = photometry;
        this.detection = detection;
        this.tables = tables;
    }

    public PhotometryStage photometry() {
        return photometry;
    }

    public DetectionStage detection() {
        return detection;
    }

    public TableStage tables() {
        return tables;
    }

    public double threshold() {
        return given.section(SeriesKeys.CANDIDATES).get(SeriesKeys.THRESHOLD);
    }

    public int limit() {
        return given.section(SeriesKeys.CANDIDATES).get(SeriesKeys.LIMIT);
    }

    /** The reference with its PSF. */
    public ReferenceField field(Inspection reference, Execution execution) {
        Optional<ReferenceField> known;
        synchronized (fields) {
            known = Optional.ofNullable(fields.get(reference)).map(Reference::get);
        }
        ReferenceField field = known.orElseGet(() -> ReferenceField.of(
                reference, given.section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.PSF_DEGREE), execution));
        synchronized (fields) {
            fields.put(reference, new WeakReference<>(field));
        }
        return field;
    }

    public ScoreImage score(MatchedPair pair, Execution execution) {
        return ScoreImage.of(pair, field(pair.reference(), execution), execution);
    }

    /** Searches down to a share of the threshold. */
    public Detections find(MatchedPair pair, ScoreImage scored, double share, Execution execution) {
        return detection.find(
                new SearchedDifference(pair, scored), share * threshold(), Shortlist.examined(limit()), execution);
    }
}
