package dia.testkit.stage;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.util.List;

/** The simulated frames on which stages are tried: a field of stars, in which one has appeared. */
final class Field {
    static final Execution HERE = Execution.sequential();
    static final Grid GRID = new Grid(200, 180);
    static final double SCALE = 0.8;
    static final Source NEW = Source.appearing(90.3, 80.6, 40_000, 1);
    static final Sky SKY =
            Sky.of(GRID, 4).withMargin(10).withStars(90, 2000, 100_000).with(NEW);
    static final Exposure BEFORE = Exposure.of(Psf.moffat(2.8, 4), 500);
    static final Exposure AFTER = Exposure.of(Psf.moffat(3.6, 4), 900)
            .withTransparency(Surface.constant(SCALE))
            .shifted(3.3, -2.2)
            .at(2);
    static final Frame REFERENCE = frame(BEFORE, 1);
    static final Frame TARGET = frame(AFTER, 2);
    /** On the target. */
    static final PixelPosition NEW_AT = new PixelPosition(SKY.x(NEW, AFTER), SKY.y(NEW, AFTER));

    private Field() {}

    static Frame frame(Exposure exposure, long seed) {
        return Frame.of(
                        "frame " + seed,
                        SKY.observe(exposure, Ccd.of(2, 6), seed).image())
                .withHeader(Header.of(List.of(Card.of("GAIN", 2.0, ""), Card.of("RDNOISE", 6.0, ""))));
    }

    static Inspection inspected(Frame frame) {
        return Inspector.inspect(frame, InspectionSettings.defaults().withGain(2), HERE);
    }

    static PairResult subtract(Overrides overrides) {
        return PairJob.of(Keys.fromJson("{}"), overrides).subtract(REFERENCE, TARGET, HERE);
    }

    static double distance(PixelPosition a, double x, double y) {
        return Math.hypot(a.x() - x, a.y() - y);
    }
}
