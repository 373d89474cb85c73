package dia.testkit.stage;

import dia.core.run.Execution;
import dia.pipeline.candidates.DetectionStage;
import dia.pipeline.candidates.Detections;
import dia.pipeline.candidates.Judgement;
import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.candidates.ScoredDifference;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.design.CrossValidatedDesign;
import dia.pipeline.flux.CalibratedDifference;
import dia.pipeline.flux.CalibratedReference;
import dia.pipeline.flux.Flux;
import dia.pipeline.flux.Measurement;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.flux.PsfPhotometry;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.DesignStage;
import dia.pipeline.plan.FitPlan;
import dia.pipeline.series.SeriesFrames;
import dia.pipeline.series.SeriesJob;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** What a real run hands to its later stages. Listens in on one run, which is made when this is first needed. */
final class Handed implements DesignStage, DetectionStage, PhotometryStage {
    private static final Handed RUN = listen();

    private final AtomicReference<DesignRequest> request = new AtomicReference<>();
    private final AtomicReference<ScoredDifference> scored = new AtomicReference<>();
    private final AtomicReference<CalibratedReference> reference = new AtomicReference<>();

    private static Handed listen() {
        Handed listener = new Handed();
        Overrides overrides = Overrides.none()
                .with(DesignStage.class, listener)
                .with(DetectionStage.class, listener)
                .with(PhotometryStage.class, listener);
        SeriesJob.of(Keys.fromJson("{}"), overrides)
                .run(SeriesFrames.of(List.of(Field.TARGET)).withReference(Field.REFERENCE), Field.HERE);
        return listener;
    }

    static DesignRequest request() {
        return Objects.requireNonNull(RUN.request.get());
    }

    static ScoredDifference difference() {
        return Objects.requireNonNull(RUN.scored.get());
    }

    static CalibratedReference reference() {
        return Objects.requireNonNull(RUN.reference.get());
    }

    @Override
    public FitPlan design(DesignRequest asked, Execution execution) {
        request.set(asked);
        return new CrossValidatedDesign().design(asked, execution);
    }

    @Override
    public Detections find(ScoredDifference difference, double threshold, int limit, Execution execution) {
        scored.set(difference);
        return new Detections(List.of(), 0);
    }

    @Override
    public Optional<Judgement> judge(MeasuredCurve curve, double threshold) {
        return Optional.empty();
    }

    @Override
    public List<Measurement> measure(
            CalibratedDifference difference, List<PixelPosition> positions, Execution execution) {
        return new PsfPhotometry().measure(difference, positions, execution);
    }

    @Override
    public List<Flux> measureReference(CalibratedReference field, List<PixelPosition> positions, Execution execution) {
        reference.set(field);
        return new PsfPhotometry().measureReference(field, positions, execution);
    }
}
