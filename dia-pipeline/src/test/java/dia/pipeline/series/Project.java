package dia.pipeline.series;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.ConfigurationReader;
import dia.core.wiring.Plugins;
import dia.pipeline.configuration.Keys;
import dia.pipeline.output.Destination;
import dia.pipeline.pair.PairJob;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;

/** An operator's folder: a reference, a list, small frames in which one star brightens by the day, and {@code out}. */
record Project(Path folder) {
    static final int FIRST_MJD = 61_000;
    static final String SETTINGS = """
            "basis": {"type": "delta", "radius": 3}, "degrees": {"scale": 0, "shape": 0, "background": 0},
            "photometry": {"refine": 0, "psfDegree": 0}
            """;
    static final ImageFormat FITS = PairJob.fromJson("{}").format();

    private static final Grid GRID = new Grid(80, 76);
    private static final Sky SKY = Sky.of(GRID, 11)
            .withMargin(6)
            .withStars(24, 6000, 60_000)
            .with(dia.testkit.sky.Source.variable(40, 38, Project::flux));

    /** Of the variable star. */
    static double flux(double day) {
        return 20_000 + 2000 * day;
    }

    static Project in(Path folder) throws IOException {
        Project project = new Project(Files.createDirectories(folder));
        project.save("reference.fits", header(-10), reference());
        Files.writeString(project.file("list.csv"), "id,x,y\nvar,41,39\n");
        return project;
    }

    static Header header(double day) {
        return Header.of(List.of(
                Card.of("GAIN", 2.0, ""), Card.of("RDNOISE", 5.0, ""), Card.of("MJD-AVG", FIRST_MJD + day, "")));
    }

    static Image reference() {
        return SKY.observe(Exposure.of(Psf.gaussian(2.6), 300).at(0), Ccd.of(2, 5), 99)
                .image();
    }

    static Image exposure(int day) {
        return SKY.observe(Exposure.of(Psf.gaussian(3 + 0.05 * (day % 3)), 300).at(day), Ccd.of(2, 5), day)
                .image();
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Path save(String name, Header header, Image image) throws IOException {
        Files.createDirectories(file(name).getParent());
        FITS.write(file(name), header, List.of(new Plane.Values("SCI", image)));
        return file(name);
    }

    Path observe(String name, int day) throws IOException {
        return save(name, header(day), exposure(day));
    }

    /** @param more members of the configuration, each with a comma after it */
    SeriesJob job(String more) {
        ConfigurationReader reader = ConfigurationReader.of(Keys.vocabulary(Plugins.installed()));
        Configuration settings = Keys.read(reader.text("{" + more + SETTINGS + "}", "the settings", folder));
        return SeriesJob.of(settings);
    }

    /** With no reference. */
    SeriesRequest stacking(String... frames) {
        return SeriesRequest.of(
                        Stream.of(frames)
                                .map(name -> ImageLocation.of(file(name)))
                                .toList(),
                        file("out"))
                .withSources(file("list.csv"))
                .relativeTo(folder);
    }

    SeriesRequest request(String... frames) {
        return stacking(frames).withReference(ImageLocation.of(file("reference.fits")));
    }

    SeriesResult run(SeriesRequest request) {
        return job("").run(request, Destination.of(false), Execution.sequential());
    }

    SeriesResult run(String... frames) {
        return run(request(frames));
    }

    /** Makes the next run measure every difference again. */
    void listAnother() throws IOException {
        int lines = Files.readAllLines(file("list.csv")).size();
        Files.writeString(
                file("list.csv"), Files.readString(file("list.csv")) + "s" + lines + "," + (15 + lines) + ",20\n");
    }

    /** The rows of the first listed source, by day. */
    static Map<Integer, LightCurve.Point> curve(SeriesResult result) {
        Map<Integer, LightCurve.Point> rows = new TreeMap<>();
        result.forEachCurve(
                result.listed().subList(0, 1),
                curve -> curve.points().forEach(point -> {
                    if (rows.put((int) point.epoch().mjd() - FIRST_MJD, point) != null) {
                        throw new AssertionError("the series has the exposure in "
                                + point.epoch().file() + " twice");
                    }
                }));
        return rows;
    }

    /** The checksum of each file under a folder, by its path from there. */
    static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> sums = new TreeMap<>();
        for (Path file : files(folder)) {
            CRC32 sum = new CRC32();
            sum.update(Files.readAllBytes(file));
            sums.put(
                    folder.relativize(file).toString().replace('\\', '/'),
                    HexFormat.of().toHexDigits(sum.getValue()));
        }
        return sums;
    }

    static List<Path> files(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return new ArrayList<>();
        }
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    /** What a power cut or a bad copy leaves: the right size, and zeros in its second quarter. */
    static void zero(Path file) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, bytes.length / 4, bytes.length / 2, (byte) 0);
        Files.write(file, bytes);
    }

    static Path gzip(Path file) throws IOException {
        Path packed = file.resolveSibling(file.getFileName() + ".gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            Files.copy(file, out);
        }
        Files.delete(file);
        return packed;
    }
}
