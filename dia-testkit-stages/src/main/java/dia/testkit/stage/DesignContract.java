package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.plan.DesignStage;
import dia.pipeline.plan.FitPlan;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract of a {@link DesignStage} and its provider. */
public abstract class DesignContract extends StageContract<DesignStage> {
    protected DesignContract() {
        super(DesignStage.KIND);
    }

    @Override
    final Object outcome(DesignStage stage) {
        FitPlan plan = stage.design(Handed.request(), Field.HERE);
        return List.of(
                plan.direction(), plan.degrees(), plan.basis(), plan.selector(), plan.weights(), plan.modelError());
    }

    @Test
    final void plansAFitThatFindsTheScale() {
        assertEquals(
                Field.SCALE,
                Field.subtract(Overrides.none().with(DesignStage.class, stage()))
                        .photometricScale(),
                0.04);
    }

    @Test
    final void plansAFitThatItsRecordRepeats() {
        Overrides overrides = Overrides.none().with(DesignStage.class, stage());
        PairResult first = Field.subtract(overrides);
        PairResult again = PairJob.of(Keys.fromJson(first.configuration().toJson()), overrides)
                .subtract(Field.REFERENCE, Field.TARGET, Field.HERE);
        assertArrayEquals(first.image().toFloatArray(), again.image().toFloatArray());
    }
}
