package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.pipeline.candidates.Detection;
import dia.pipeline.candidates.DetectionStage;
import dia.pipeline.candidates.Judgement;
import dia.pipeline.candidates.MeasuredCurve;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The contract of a {@link DetectionStage} and its provider. */
public abstract class DetectionContract extends StageContract<DetectionStage> {
    protected DetectionContract() {
        super(DetectionStage.KIND);
    }

    private static final double THRESHOLD = 5;

    private static List<Detection> find(DetectionStage stage, double threshold) {
        return stage.find(Handed.difference(), threshold, 100, Field.HERE).detections();
    }

    /** Twenty epochs with errors of 10, and noise that alternates in sign. */
    private static MeasuredCurve curve(IntToDoubleFunction change) {
        return () -> IntStream.range(0, 20)
                .mapToObj(k ->
                        new Measurement(change.applyAsDouble(k) + (k % 2 == 0 ? 9 : -9), 10, 1, 0, 10, 1, Flags.NONE))
                .toList();
    }

    @Override
    final Object outcome(DetectionStage stage) {
        return find(stage, THRESHOLD);
    }

    @Test
    final void findsTheNewSourceFirst() {
        List<Detection> found = find(stage(), THRESHOLD);
        assertFalse(found.isEmpty(), "nothing was found");
        assertEquals(
                0,
                Field.distance(found.get(0).position(), Field.NEW_AT.x(), Field.NEW_AT.y()),
                1,
                "the first one's distance from the new source");
        assertEquals(Flags.NONE, found.get(0).flags());
        assertTrue(
                found.stream().filter(one -> one.flags().isEmpty()).count() <= 3,
                "constant stars or noise were found, without flags");
    }

    @Test
    final void findsNothingBelowTheThreshold() {
        assertEquals(List.of(), find(stage(), 10_000));
    }

    @Test
    final void tellsAVariableFromAConstant() {
        assertEquals(Optional.empty(), stage().judge(curve(k -> 0), THRESHOLD), "a constant source");
        Optional<Judgement> flare = stage().judge(curve(k -> k == 7 ? 900 : k > 4 && k < 10 ? 400 : 0), THRESHOLD);
        assertTrue(flare.isPresent() && flare.get().significance() >= THRESHOLD, "a flare of 90 sigma was missed");
        assertEquals(7, flare.get().peak(), "the flare's peak");
    }

    @Test
    final void passesOverEpochsWithoutAFlux() {
        assertEquals(
                Optional.empty(),
                stage().judge(() -> List.of(Measurement.none(Flags.NONE), Measurement.none(Flags.NONE)), THRESHOLD));
    }
}
