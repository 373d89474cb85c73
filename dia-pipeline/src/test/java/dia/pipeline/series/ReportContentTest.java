package dia.pipeline.series;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.api.Image;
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
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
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

    /** Frames in V and B with a bias, of which every third is exposed twice as long, and the listed star has a period. */
    @Test
    void theReportHasTheFiltersTheMastersThePeriodAndTheTrueTransparency(@TempDir Path folder) throws IOException {
        Project project = Project.in(folder);
        Grid grid = new Grid(80, 76);
        Sky sky = Sky.of(grid, 11)
                .withMargin(6)
                .withStars(24, 6000, 60_000)
                .with(dia.testkit.sky.Source.variable(
                        40, 38, day -> 40_000 + 9000 * Math.cos(2 * Math.PI * day / 4.3)));
        List<String> names = new ArrayList<>();
        for (int k = 0; k < 24; k++) {
            int length = k % 3 == 2 ? 2 : 1;
            double day = k + 0.4 * Math.sin(k * k);
            Exposure exposure = Exposure.of(Psf.gaussian(3 + 0.02 * k), 300 * length)
                    .withTransparency(Surface.plane(length, 0, 0))
                    .at(day);
            Header header = Project.header(day)
                    .with(Card.of("EXPTIME", 30 * length, ""))
                    .with(Card.of("FILTER", k < 20 ? "V" : "B", ""));
            names.add("light" + k + ".fits");
            project.save(
                    names.get(k), header, sky.observe(exposure, Ccd.of(2, 5), k).image());
        }
        for (int k = 0; k < 3; k++) {
            Random noise = new Random(k);
            names.add("bias" + k + ".fits");
            project.save(
                    "bias" + k + ".fits",
                    Project.header(-k).with(Card.of("IMAGETYP", "Bias Frame", "")),
                    Image.floats(grid, (x, y) -> noise.nextGaussian()));
        }
        String page = Files.readString(
                project.run(project.stacking(names.toArray(String[]::new))).report());

        assertThat(page)
                .contains("<dd>V, B</dd>", "data-filter=\"V\"", "data-filter=\"B\"", "the magnitudes are instrumental")
                .containsPattern("Period, days</dt><dd>4\\.(29|30)")
                .containsPattern("Amplitude, %</dt><dd>2[1-4]\\.")
                .containsPattern("data-power=\"0\\.9")
                .containsPattern("<td>bias-\\p{XDigit}{8}<td><details><summary>24<")
                .containsPattern("<img src=\"data:[^\"]+\" alt=\"bias-");
        // The transparency is the last figure but one.
        assertThat(Pattern.compile("<tr class=\"ok\"><td>light.*<td>([^<]+)<td>[^<]+</tr>")
                        .matcher(page)
                        .results())
                .hasSize(24)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.group(1))).isBetween(0.9, 1.0));
    }
}
