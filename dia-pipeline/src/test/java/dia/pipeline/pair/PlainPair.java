package dia.pipeline.pair;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.core.wiring.Vocabulary;
import dia.pipeline.configuration.Keys;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A small simulated pair with a noiseless reference, and the plain preset's jobs on it. */
final class PlainPair {
    static final Grid GRID = new Grid(96, 80);
    static final double SCALE = 0.7;

    private static final Vocabulary VOCABULARY = Keys.vocabulary(Plugins.installed());
    private static final Sky SKY = Sky.of(GRID, 5).withMargin(6).withStars(90, 2000, 60_000);

    static final Frame REFERENCE = Frame.of("reference", SKY.draw(Exposure.of(Psf.gaussian(2.4), 300)));
    static final Frame TARGET = Frame.of(
                    "target",
                    SKY.observe(
                                    Exposure.of(Psf.gaussian(3), 800).withTransparency(Surface.plane(SCALE, 0.1, 0)),
                                    Ccd.of(2, 5),
                                    1)
                            .image())
            .withHeader(Header.of(List.of(Card.of("GAIN", 2.0, ""), Card.of("RDNOISE", 5.0, ""))));

    private PlainPair() {}

    static ConfigurationReader reader() {
        return ConfigurationReader.of(VOCABULARY);
    }

    static PairJob job(String... assignments) {
        ConfigurationReader reader = reader().text(
                        "{\"preset\": \"plain\", \"basis\": {\"radius\": 3}, \"degrees\": {\"shape\": 1}}",
                        "test",
                        Path.of(""));
        for (String assignment : assignments) {
            reader = reader.set(assignment, Path.of(""));
        }
        return PairJob.of(Keys.read(reader));
    }

    static PairResult subtract(Frame reference, Frame target, String... assignments) {
        return job(assignments).subtract(reference, target, Execution.sequential());
    }

    static Path save(Path file, Header header, Image image) throws IOException {
        job().format().write(file, header, List.of(new Plane.Values("SCI", image)));
        return file;
    }
}
