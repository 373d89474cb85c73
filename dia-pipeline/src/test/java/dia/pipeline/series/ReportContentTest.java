package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportContentTest {
    private static final Configuration SETTINGS =
            Keys.read(ConfigurationReader.of(Keys.vocabulary(Plugins.installed())));
    private static final Sky SKY = Sky.of(new Grid(160, 160), 3)
            .withMargin(12)
            .withStars(120, 2000, 80_000)
            .with(dia.testkit.sky.Source.appearing(70, 90, 30_000, 2));

    private static ImageLocation frame(Path folder, int night) throws IOException {
        Exposure exposure = Exposure.of(Psf.gaussian(3 + 0.3 * night), 800)
                .shifted(2.3 * night, -night)
                .at(night);
        Path file = folder.resolve("night" + night + ".fits");
        Wiring.of(SETTINGS)
                .format()
                .write(
                        file,
                        Header.of(List.of(Card.of("GAIN", 2.0, ""), Card.of("MJD-AVG", 61000.12345 + night, ""))),
                        List.of(new Plane.Values(
                                "SCI",
                                SKY.observe(exposure, Ccd.of(2, 5), night).image())));
        return ImageLocation.of(file);
    }

    private static String report(List<ImageLocation> frames, ImageLocation reference, Path folder) throws IOException {
        SeriesRequest request = SeriesRequest.of(frames, folder.resolve("out")).withReference(reference);
        return Files.readString(SeriesJob.of(SETTINGS)
                .run(request, Destination.of(false), Execution.sequential())
                .report());
    }

    @Test
    void theReportShowsTheNovaEvenOnceItsFramesAreTakenAway(@TempDir Path folder) throws IOException {
        ImageLocation reference = frame(folder, 0);
        List<ImageLocation> frames = new ArrayList<>(List.of(frame(folder, 1), frame(folder, 2), frame(folder, 3)));
        frames.add(ImageLocation.of(Files.writeString(folder.resolve("bad.fits"), "<u>")));

        assertThat(report(frames, reference, folder))
                .contains("3 ok, 0 poor, 1 failed", "&lt;u&gt;", "photon limit", "Kernels across the field")
                .containsPattern("(?s)<h3>c1</h3>.{0,40}<dd>7[01]\\.\\d+, 9[01]\\.\\d+</dd>.*?>in night[23]<");

        for (ImageLocation old : frames) {
            Files.delete(old.file());
        }
        assertThat(report(List.of(frame(folder, 4)), reference, folder)).contains("4 ok", "<h3>c1</h3>");
    }
}
