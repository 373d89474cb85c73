package dia.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.MosaicWriter;
import dia.api.io.Plane;
import dia.api.io.Window;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.io.fits.FitsFormat;
import dia.pipeline.configuration.JobKeys;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import dia.pipeline.series.SeriesJob;
import dia.pipeline.series.SeriesRequest;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** The packaged job on real executor processes, against the same job in this process. */
class ClusterIT {
    private static final int FRAMES = 6;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path night;

    @Test
    void anExecutorDiesAndTheResultsAreThoseOfALocalRun() throws IOException, InterruptedException {
        observe();
        Path job = Files.writeString(night.resolve("job.json"), """
                {"io": {"type": "fatal"}, "series": {"frames": ["frames/*.fits"], "output": "out", "sources": "list.csv"}}
                """);
        Path out = night.resolve("out");
        runHere(job);
        Path local = Files.move(out, night.resolve("local"));
        Path witness = Files.createDirectory(night.resolve("witness"));
        Path fuse = Files.createFile(witness.resolve("fuse"));
        List<String> options = List.of(
                "--jars",
                plugin().toString(),
                "--conf",
                "spark.executor.extraJavaOptions=-D" + FatalFormat.WITNESS + "=" + witness);

        Submission first = Submission.of(night, options, job);

        assertThat(first.status()).as(first.log()).isEqualTo(3);
        assertThat(fuse).doesNotExist();
        assertThat(first.log()).contains("Lost executor", "cut-short.fits failed: ", FRAMES + " frames subtracted");
        assertThat(files(witness)).as("the executors that worked").hasSizeGreaterThanOrEqualTo(2);
        assertThat(readByExecutors(witness)).isNotEmpty().noneMatch(file -> file.endsWith("reference.fits"));
        assertThat(Files.readString(local.resolve("lightcurves.csv"))).contains("nova");
        assertSameResults(out, local);

        FileTime untouched = Files.getLastModifiedTime(out.resolve("differences/0.fits"));
        Files.delete(out.resolve("differences/1.fits"));
        Submission second = Submission.of(night, options, job);

        assertThat(second.status()).as(second.log()).isEqualTo(3);
        assertThat(second.log()).as("the lost frame and the bad one").contains("subtracting: 2 tasks");
        assertThat(Files.getLastModifiedTime(out.resolve("differences/0.fits"))).isEqualTo(untouched);
        assertSameResults(out, local);
    }

    @Test
    void aMosaicInTwoFiltersGivesTheResultsOfALocalRun() throws IOException, InterruptedException {
        Path frames = Files.createDirectory(night.resolve("frames"));
        Sky sky = Sky.of(new Grid(440, 200), 5)
                .withStars(320, 2000, 100_000)
                .with(Source.appearing(330.3, 80.6, 40_000, 2));
        for (int k = 0; k < 4; k++) {
            Image field = sky.observe(
                            Exposure.of(Psf.gaussian(3.2 + 0.2 * k), 500).at(k), Ccd.of(2, 5), k)
                    .image();
            try (MosaicWriter writer = new FitsFormat().writeMosaic(frames.resolve(k + ".fits"), Header.empty())) {
                for (int chip = 0; chip < 3; chip++) {
                    Window window = new Window(chip == 2 ? 5000 : 215 * chip + 3 * k, k, new Grid(200, 190));
                    Header header =
                            window.describe(header(k % 2 == 0 ? "g" : "r")).with(Card.of("MJD-OBS", 60_000.0 + k, ""));
                    writer.add(
                            chip + 1,
                            "ccd" + chip,
                            header,
                            List.of(new Plane.Values("SCI", field.crop(window.left() % 5000, k, window.size()))));
                }
                writer.finish();
            }
        }
        for (String filter : List.of("g", "r")) {
            Image deep = sky.observe(Exposure.of(Psf.gaussian(2.8), 500), Ccd.of(20, 5), filter.charAt(0))
                    .image();
            new FitsFormat()
                    .write(night.resolve(filter + ".fits"), header(filter), List.of(new Plane.Values("SCI", deep)));
        }
        Files.writeString(night.resolve("list.csv"), "id,x,y\nnova,331.3,81.6\n");
        Path job = Files.writeString(night.resolve("job.json"), """
                {"series": {"frames": ["frames/*.fits"], "references": ["g.fits", "r.fits"], "output": "out",
                            "sources": "list.csv", "mosaic": true, "allStars": true}}
                """);
        runHere(job);
        Path local = Files.move(night.resolve("out"), night.resolve("local"));

        Submission run = Submission.of(night, List.of(), job);

        assertThat(run.status()).as(run.log()).isEqualTo(3);
        assertThat(run.log()).contains("[ccd2] failed: ", "8 frames subtracted, 4 failed");
        assertThat(Files.readAllLines(local.resolve("lightcurves.csv")))
                .filteredOn(row -> row.startsWith("nova,") && row.contains("ccd1"))
                .hasSize(4)
                .anyMatch(row -> row.contains(",g,"))
                .anyMatch(row -> row.contains(",r,"));
        assertSameResults(night.resolve("out"), local);
    }

    private static Header header(String filter) {
        return Header.of(List.of(
                Card.of("FILTER", filter, ""), Card.of("EXPTIME", 30.0, ""),
                Card.of("CTYPE1", "RA---TAN", ""), Card.of("CTYPE2", "DEC--TAN", ""),
                Card.of("CRVAL1", 150.0, ""), Card.of("CRVAL2", 2.0, ""),
                Card.of("CRPIX1", 220.0, ""), Card.of("CRPIX2", 100.0, ""),
                Card.of("CDELT1", -3e-4, ""), Card.of("CDELT2", 3e-4, "")));
    }

    private void observe() throws IOException {
        Path frames = Files.createDirectory(night.resolve("frames"));
        Sky sky = Sky.of(new Grid(220, 200), 4)
                .withMargin(10)
                .withStars(160, 2000, 100_000)
                .with(Source.appearing(120.3, 80.6, 40_000, 4));
        for (int k = 0; k < FRAMES; k++) {
            Exposure exposure = Exposure.of(Psf.gaussian(2.8 + 0.2 * k), 500)
                    .shifted(0.7 * k, -0.4 * k)
                    .at(k);
            Header header = Header.of(List.of(Card.of("MJD-OBS", 60_000.0 + k, ""), Card.of("EXPTIME", 30.0, "")));
            Plane pixels = new Plane.Values(
                    "SCI", sky.observe(exposure, Ccd.of(2, 5), k).image());
            new FitsFormat().write(frames.resolve(k + ".fits"), header, List.of(pixels));
        }
        Files.writeString(frames.resolve("cut-short.fits"), "SIMPLE  =                    T");
        Files.writeString(night.resolve("list.csv"), "id,x,y\nnova,121.3,81.6\n");
    }

    private static void runHere(Path job) {
        Configuration configuration = Keys.read(
                ConfigurationReader.of(Keys.vocabulary(Plugins.installed())).file(job));
        SeriesRequest request =
                SeriesRequest.of(configuration.section(JobKeys.SERIES)).relativeTo(job.getParent());
        SeriesJob.of(configuration).run(request, Destination.of(false), Execution.sequential());
    }

    private Path plugin() throws IOException {
        Path jar = night.resolve("fatal.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("dia/spark/FatalFormat.class", "META-INF/services/dia.api.io.FormatProvider")) {
                zip.putNextEntry(new ZipEntry(name));
                Files.copy(Path.of("target/test-classes", name), zip);
            }
        }
        return jar;
    }

    private static List<String> readByExecutors(Path witness) throws IOException {
        List<String> read = new ArrayList<>();
        for (String log : files(witness)) {
            read.addAll(Files.readAllLines(witness.resolve(log)));
        }
        return read;
    }

    private static void assertSameResults(Path out, Path local) throws IOException {
        assertThat(files(out)).isEqualTo(files(local));
        for (String name : files(local)) {
            if (name.endsWith(".csv") || name.endsWith(".fits")) {
                assertThat(Files.mismatch(out.resolve(name), local.resolve(name)))
                        .as(name)
                        .isEqualTo(-1);
            }
        }
    }

    private static List<String> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
