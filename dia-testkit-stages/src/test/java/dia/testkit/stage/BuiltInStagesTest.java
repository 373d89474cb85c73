package dia.testkit.stage;

import dia.core.wiring.StageProvider;
import dia.pipeline.align.Aligner;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.calibration.CalibrationStage;
import dia.pipeline.calibration.CcdReduction;
import dia.pipeline.candidates.DetectionStage;
import dia.pipeline.coadd.StackingStage;
import dia.pipeline.coadd.WeightedMean;
import dia.pipeline.design.CrossValidatedDesign;
import dia.pipeline.detection.PeakDetection;
import dia.pipeline.flux.AperturePhotometry;
import dia.pipeline.flux.PhotometryStage;
import dia.pipeline.flux.PsfPhotometry;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.output.CsvTables;
import dia.pipeline.output.TableStage;
import dia.pipeline.plan.DesignStage;
import org.junit.jupiter.api.Nested;

/** Each built-in stage keeps its contract. */
class BuiltInStagesTest {
    /** The inspection stage. */
    @Nested
    class OfInspection extends InspectionContract {
        @Override
        protected StageProvider<InspectionStage> provider() {
            return new Inspector.Provider();
        }
    }

    /** The alignment stage. */
    @Nested
    class OfAlignment extends AlignmentContract {
        @Override
        protected StageProvider<AlignmentStage> provider() {
            return new Aligner.Provider();
        }
    }

    /** The design stage. */
    @Nested
    class OfDesign extends DesignContract {
        @Override
        protected StageProvider<DesignStage> provider() {
            return new CrossValidatedDesign.Provider();
        }
    }

    /** The calibration stage. */
    @Nested
    class OfCalibration extends CalibrationContract {
        @Override
        protected StageProvider<CalibrationStage> provider() {
            return new CcdReduction.Provider();
        }
    }

    /** The stacking stage. */
    @Nested
    class OfStacking extends StackingContract {
        @Override
        protected StageProvider<StackingStage> provider() {
            return new WeightedMean.Provider();
        }
    }

    /** The photometry stage. */
    @Nested
    class OfPhotometry extends PhotometryContract {
        @Override
        protected StageProvider<PhotometryStage> provider() {
            return new PsfPhotometry.Provider();
        }
    }

    /** The photometry stage of apertures. */
    @Nested
    class OfApertures extends PhotometryContract {
        @Override
        protected StageProvider<PhotometryStage> provider() {
            return new AperturePhotometry.Provider();
        }
    }

    /** The detection stage. */
    @Nested
    class OfDetection extends DetectionContract {
        @Override
        protected StageProvider<DetectionStage> provider() {
            return new PeakDetection.Provider();
        }
    }

    /** The table stage. */
    @Nested
    class OfTable extends TableContract {
        @Override
        protected StageProvider<TableStage> provider() {
            return new CsvTables.Provider();
        }
    }
}
