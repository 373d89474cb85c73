package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.DataException;
import dia.api.Image;
import dia.api.Mask;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.InspectionStage;
import dia.pipeline.inspect.Star;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** The contract of an {@link InspectionStage} and its provider. */
public abstract class InspectionContract extends StageContract<InspectionStage> {
    protected InspectionContract() {
        super(InspectionStage.KIND);
    }

    private static Inspection inspect(InspectionStage stage, Frame frame) {
        return stage.inspect(frame, InspectionSettings.defaults(), Field.HERE);
    }

    @Override
    final Object outcome(InspectionStage stage) {
        Inspection seen = inspect(stage, Field.TARGET);
        return List.of(
                seen.skyLevel(),
                seen.psf().fwhm(),
                seen.stars().stream().map(Star::flux).toList());
    }

    @Test
    final void keepsTheFramesGridNameAndHeader() {
        Inspection seen = inspect(stage(), Field.TARGET);
        assertEquals(Field.GRID, seen.grid());
        assertEquals(Field.TARGET.name(), seen.name());
        assertEquals(Field.TARGET.header().cards(), seen.frame().header().cards());
    }

    @Test
    final void measuresTheSkyItsNoiseAndTheSeeing() {
        Inspection seen = inspect(stage(), Field.TARGET);
        assertEquals(900, seen.skyLevel(), 10, "the sky");
        assertEquals(1, seen.noise().skyVariance() / (900 / 2.0 + 9), 0.2, "the sky's variance over the true one");
        assertEquals(3.6, seen.psf().fwhm(), 0.6, "the FWHM");
    }

    @Test
    final void listsTheStarsThatAreThere() {
        List<Star> stars = inspect(stage(), Field.TARGET).stars();
        assertTrue(
                stars.stream().anyMatch(star -> Field.distance(Field.NEW_AT, star.x(), star.y()) < 0.5),
                "a bright star is missing, or misplaced: positions count from 0");
    }

    @Test
    final void usesWhatIsGiven() {
        Inspection seen = stage().inspect(
                        Field.TARGET,
                        InspectionSettings.defaults().withGain(2.5).withSaturation(3000),
                        Field.HERE);
        assertEquals(2.5, seen.noise().gain(), "a given gain");
        assertEquals(OptionalDouble.of(3000), seen.saturation(), "a given saturation level");
    }

    @Test
    final void keepsBadPixelsMarked() {
        Mask hole = Mask.whereNonZero(Image.floats(
                Field.GRID, (x, y) -> Math.abs(x - 100) < 8 && Math.abs(y - 90) < 8 ? 1 : 0));
        assertTrue(
                inspect(stage(), Field.TARGET.withMask(hole)).mask().has(100, 90, MaskBit.BAD),
                "the frame's own mask is lost");
    }

    @Test
    final void refusesAFrameWithoutValues() {
        Frame blank = Frame.of("blank", Image.floats(Field.GRID, (x, y) -> Double.NaN));
        assertThrows(DataException.class, () -> inspect(stage(), blank));
    }
}
