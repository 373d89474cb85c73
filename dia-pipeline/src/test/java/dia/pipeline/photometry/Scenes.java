package dia.pipeline.photometry;

import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.pipeline.configuration.Keys;
import dia.pipeline.flux.Measurement;
import dia.pipeline.flux.PsfPhotometry;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.pair.PairJob;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Sky;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Simulated frames and their differences, for the tests of what is measured on them. */
public final class Scenes {
    public static final Execution HERE = Execution.sequential();
    public static final Ccd CCD = Ccd.of(2, 6);

    private Scenes() {}

    public static Configuration settings(String json) {
        return Keys.read(
                ConfigurationReader.of(Keys.vocabulary(Plugins.installed())).text(json, "the test", Path.of("")));
    }

    public static Frame frame(Image pixels) {
        return Frame.of("frame", pixels)
                .withHeader(Header.of(List.of(Card.of("GAIN", 2.0, ""), Card.of("RDNOISE", 6.0, ""))));
    }

    public static Frame frame(Sky sky, Exposure exposure, long seed) {
        return frame(sky.observe(exposure, CCD, seed).image());
    }

    public static MatchedPair pair(Frame reference, Frame target) {
        return PairJob.of(settings("{}"))
                .subtract(reference, target, HERE)
                .matched()
                .orElseThrow();
    }

    /** The built-in photometry at a position on the reference. */
    public static Measurement measure(DifferencePhotometry photometry, PixelPosition onReference) {
        return photometry
                .measureFromReference(new PsfPhotometry(), List.of(onReference), HERE)
                .get(0);
    }

    public static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values)
                .filter(Double::isFinite)
                .map(v -> v * v)
                .average()
                .orElseThrow());
    }
}
