package dia.pipeline.pair;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.util.List;

/** A small pair, of which the target is fainter and wider. */
final class SmallField {
    static final Execution HERE = Execution.sequential();
    static final Grid GRID = new Grid(180, 170);
    static final double SCALE = 0.7;
    static final Source VARIABLE = Source.variable(90.2, 80.7, time -> 300_000 * (1 + 0.08 * time));
    static final Sky SKY = Sky.of(GRID, 9).withStars(80, 2000, 60_000).with(VARIABLE);
    static final Exposure AFTER = Exposure.of(Psf.moffat(3.8, 4), 900)
            .withTransparency(Surface.constant(SCALE))
            .shifted(2.3, -1.4);
    static final Frame REFERENCE = frame("reference", Exposure.of(Psf.moffat(2.9, 4), 500), 1);
    static final Frame TARGET = frame("target", AFTER, 2);

    private SmallField() {}

    static Frame frame(String name, Exposure exposure, long seed) {
        return Frame.of(name, SKY.observe(exposure, Ccd.of(2, 6), seed).image())
                .withHeader(Header.of(List.of(Card.of("GAIN", 2.0, ""), Card.of("RDNOISE", 6.0, ""))));
    }

    static PairJob job(String json, Overrides overrides) {
        return PairJob.of(Keys.fromJson(json), overrides);
    }

    static PairResult subtract(String json, Overrides overrides) {
        return job(json, overrides).subtract(REFERENCE, TARGET, HERE);
    }
}
