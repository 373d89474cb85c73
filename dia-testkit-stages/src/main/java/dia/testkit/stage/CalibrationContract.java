package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.pipeline.calibration.Calibration;
import dia.pipeline.calibration.CalibrationFrame;
import dia.pipeline.calibration.CalibrationStage;
import dia.pipeline.calibration.FrameKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The contract of a {@link CalibrationStage} and its provider. */
public abstract class CalibrationContract extends StageContract<CalibrationStage> {
    private static final double SKY = 2000;
    private static final Frame LIGHT = expose(FrameKind.LIGHT, SKY, 60, 0);

    protected CalibrationContract() {
        super(CalibrationStage.KIND);
    }

    /** The camera has bias columns, warm rows and a response that falls by 30% from left to right. */
    private static Frame expose(FrameKind kind, double light, double seconds, int number) {
        Random random = new Random(100L * kind.name().hashCode() + number);
        double[] pixels = new double[Field.GRID.pixels()];
        int width = Field.GRID.width();
        Arrays.setAll(pixels, i -> {
            double counts = light * (1.15 - 0.3 * (i % width) / width) + seconds * (i / width % 9 == 0 ? 4 : 0.2);
            return Math.rint(500 + 20 * (i % width % 7) + counts + Math.sqrt(9 + counts / 2) * random.nextGaussian());
        });
        return Frame.of(kind + " " + number, Image.wrap(Field.GRID, pixels))
                .withHeader(Header.of(List.of(
                        Card.of("IMAGETYP", kind.name(), ""),
                        Card.of("EXPTIME", seconds, ""),
                        Card.of("GAIN", 2.0, ""))));
    }

    private static Calibration prepared(CalibrationStage stage) {
        List<CalibrationFrame> frames = new ArrayList<>();
        for (int k = 0; k < 5; k++) {
            frames.add(CalibrationFrame.of(FrameKind.BIAS, expose(FrameKind.BIAS, 0, 0, k)));
            frames.add(CalibrationFrame.of(FrameKind.DARK, expose(FrameKind.DARK, 0, 60, k)));
            frames.add(CalibrationFrame.of(FrameKind.FLAT, expose(FrameKind.FLAT, 25_000, 2, k)));
        }
        return stage.prepare(() -> frames);
    }

    @Override
    final Object outcome(CalibrationStage stage) {
        return Arrays.hashCode(prepared(stage).apply(LIGHT, Field.HERE).pixels().toFloatArray());
    }

    @Test
    final void leavesAnEvenSkyWithItsPhotonNoise() {
        double[] pixels = prepared(stage()).apply(LIGHT, Field.HERE).pixels().toDoubleArray();
        double mean = Arrays.stream(pixels).average().orElseThrow();
        double variance = Arrays.stream(pixels)
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElseThrow();
        assertEquals(SKY, mean, 0.02 * SKY, "the sky's level");
        assertTrue(variance < 1.3 * SKY / 2, "the sky's variance is " + variance + ", and its photons' is " + SKY / 2);
    }

    @Test
    final void keepsTheFramesNameAndHeader() {
        Frame calibrated = prepared(stage()).apply(LIGHT, Field.HERE);
        assertEquals(LIGHT.name(), calibrated.name());
        assertEquals(LIGHT.header().number("EXPTIME"), calibrated.header().number("EXPTIME"));
    }

    @Test
    final void calibratesNoFrameTwice() {
        Frame once = prepared(stage()).apply(LIGHT, Field.HERE);
        assertArrayEquals(
                once.pixels().toFloatArray(),
                prepared(stage()).apply(once, Field.HERE).pixels().toFloatArray(),
                "a calibrated frame must pass unchanged");
    }
}
