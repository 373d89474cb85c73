package dia.pipeline.inspect;

import dia.api.Grid;
import dia.api.Image;
import dia.api.MaskBit;
import dia.api.io.Frame;
import dia.core.run.Execution;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import java.util.OptionalDouble;

/** Frames for the inspection's tests, with a sky of 1000 ADU at a gain of 2. */
final class Scenes {
    static final Grid GRID = new Grid(320, 300);
    static final Ccd CCD = Ccd.of(2, 6);
    static final double SIGMA = Math.sqrt(509);
    static final Sky FIELD = Sky.of(GRID, 1).withStars(300, 300, 1e5);
    static final Exposure SEEING = seeing(3.5);
    static final Image LIGHT = FIELD.draw(SEEING);
    static final Image PLAIN = CCD.record(LIGHT, 1).image();

    private Scenes() {}

    static Exposure seeing(double fwhm) {
        return Exposure.of(Psf.moffat(fwhm, 4), 1000);
    }

    static Inspection inspect(Image image) {
        return inspect(image, InspectionSettings.defaults());
    }

    static Inspection inspect(Image image, InspectionSettings settings) {
        return inspect(Frame.of("frame.fits", image), settings);
    }

    static Inspection inspect(Frame frame, InspectionSettings settings) {
        return Inspector.inspect(frame, settings, Execution.sequential());
    }

    static InspectionSettings header(double gain, double saturation) {
        return InspectionSettings.defaults()
                .withHeader(OptionalDouble.of(gain), OptionalDouble.of(6), OptionalDouble.of(saturation));
    }

    static int count(Inspection inspection, MaskBit bit) {
        int count = 0;
        for (short bits : inspection.mask().toShortArray()) {
            count += bit.isIn(bits) ? 1 : 0;
        }
        return count;
    }
}
