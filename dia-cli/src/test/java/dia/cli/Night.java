package dia.cli;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import dia.core.wiring.Configuration;
import dia.core.wiring.Plugins;
import dia.core.wiring.Wiring;
import dia.pipeline.configuration.Keys;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A folder with a simulated pair of frames, and a small plain configuration for them. */
record Night(Path folder) {
    static final Grid GRID = new Grid(160, 140);
    static final double SCALE = 0.7;
    static final Sky SKY = Sky.of(GRID, 3).withMargin(8).withStars(150, 2000, 80_000);
    static final Observation REFERENCE = SKY.observe(Exposure.of(Psf.gaussian(2.4), 300), Ccd.of(200, 50), 1);
    static final Observation TARGET = SKY.observe(
            Exposure.of(Psf.gaussian(3), 800).withTransparency(Surface.plane(SCALE, 0, 0)), Ccd.of(2, 5), 2);

    private static final ImageFormat FITS =
            Wiring.of(Configuration.empty(Keys.vocabulary(Plugins.installed()))).format();

    static Night in(Path folder) throws IOException {
        Night night = new Night(folder);
        night.save("reference.fits", Header.empty(), REFERENCE.image());
        night.save("target.fits", detector(), TARGET.image());
        Files.writeString(
                night.file("plain.json"),
                "{\"preset\": \"plain\", \"basis\": {\"radius\": 3}, \"degrees\": {\"scale\": 0, \"shape\": 0}}");
        return night;
    }

    static Header detector() {
        return Header.of(List.of(Card.of("GAIN", 2.0, ""), Card.of("RDNOISE", 5.0, "")));
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Path save(String name, Header header, Image image) throws IOException {
        Files.createDirectories(file(name).getParent());
        FITS.write(file(name), header, List.of(new Plane.Values("SCI", image)));
        return file(name);
    }

    Image image(String location) {
        return FITS.readImage(ImageLocation.parse(location, folder));
    }

    String text(String name) throws IOException {
        return Files.readString(file(name));
    }

    List<String> names() {
        return List.of(folder.toFile().list()).stream().sorted().toList();
    }

    /** Subtracts the pair into {@code d.fits}. */
    Run subtract(Object... more) {
        return subtractInto("d.fits", more);
    }

    Run subtractInto(String output, Object... more) {
        return Run.dia(
                List.of("subtract", file("reference.fits"), file("target.fits"), "-o", file(output)),
                List.of("--config", file("plain.json")),
                List.of(more));
    }
}
