package example.observatory;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dia.core.wiring.StageProvider;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.candidates.DetectionStage;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.output.TableStage;
import dia.pipeline.plan.DesignStage;
import dia.testkit.stage.AlignmentContract;
import dia.testkit.stage.DesignContract;
import dia.testkit.stage.DetectionContract;
import dia.testkit.stage.InspectionContract;
import dia.testkit.stage.PhotometryContract;
import dia.testkit.stage.StackingContract;
import dia.testkit.stage.TableContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** Each stage inherits its contract's tests. */
class StagesTest {
    /** The inspection stage. */
    @Nested
    class OfInspection extends InspectionContract {
        @Override
        protected StageProvider<InspectionStage> provider() {
            return new IlluminatedCircle.Provider();
        }
    }

    /** The alignment stage. */
    @Nested
    class OfAlignment extends AlignmentContract {
        @Override
        protected StageProvider<AlignmentStage> provider() {
            return new GuidedAlignment.Provider();
        }
    }

    /** The design stage. */
    @Nested
    class OfDesign extends DesignContract {
        @Override
        protected StageProvider<DesignStage> provider() {
            return new HouseRecipe.Provider();
        }
    }

    /** The stacking stage. */
    @Nested
    class OfStacking extends StackingContract {
        @Override
        protected StageProvider<StackingStage> provider() {
            return new MedianStack.Provider();
        }
    }

    /** The photometry stage. */
    @Nested
    class OfPhotometry extends PhotometryContract {
        @Override
        protected StageProvider<PhotometryStage> provider() {
            return new TopHat.Provider();
        }
    }

    /** The detection stage. */
    @Nested
    class OfDetection extends DetectionContract {
        @Override
        protected StageProvider<DetectionStage> provider() {
            return new Outbursts.Provider();
        }
    }

    /** The table stage. */
    @Nested
    class OfTable extends TableContract {
        @Override
        protected StageProvider<TableStage> provider() {
            return new EcsvTables.Provider();
        }
    }

    @Test
    void theProgramFindsTheNova() {
        assertEquals(30_000, NightWatch.watchOneNight(), 1500);
    }
}
