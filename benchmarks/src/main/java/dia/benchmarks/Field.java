package dia.benchmarks;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.io.fits.FitsFormat;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Observation;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A square field with a star in every 500 pixels: a deep reference of FWHM 3, and targets of FWHM 4 to 5. */
final class Field {
    static final double GAIN = 1;
    static final double READ_NOISE = 5;
    private static final int DEPTH = 10;

    private final Sky sky;

    Field(int side) {
        sky = Sky.of(new Grid(side, side), side).withStars(side * side / 500, 100, 1e5);
    }

    Observation reference() {
        return sky.observe(
                Exposure.of(Psf.moffat(3, 4.5), 1000), Ccd.of(DEPTH * GAIN, READ_NOISE * Math.sqrt(DEPTH)), 0);
    }

    Image target(int number) {
        double weather = (0.5 + 0.618 * number) % 1;
        Exposure exposure = Exposure.of(
                        Psf.moffat(4 + weather, 4.5).varying(Surface.plane(1, 0.15, 0)), 1000 + 1000 * weather)
                .withTransparency(Surface.plane(0.9, 0, 0));
        return sky.observe(exposure, Ccd.of(GAIN, READ_NOISE), number + 1).image();
    }

    /** A field's files. */
    record Saved(Path folder, Path reference, Path variance, List<Path> targets) {}

    Saved save(Path folder, int targets) throws IOException {
        Files.createDirectories(folder);
        Header header = Header.of(
                List.of(Card.of("GAIN", GAIN, ""), Card.of("RDNOISE", READ_NOISE, ""), Card.of("EXPTIME", 60, "")));
        Observation deep = reference();
        Path reference =
                write(folder.resolve("reference.fits"), header.with(Card.of("NCOMBINE", DEPTH, "")), deep.image());
        Image variance = deep.variance();
        Path ofReference =
                write(folder.resolve("variance.fits"), Header.empty(), Image.floats(variance.grid(), variance::get));
        List<Path> files = new ArrayList<>();
        for (int number = 0; number < targets; number++) {
            Path file = folder.resolve(String.format(Locale.ROOT, "target%03d.fits", number));
            files.add(write(file, header.with(Card.of("MJD-OBS", 61_000.0 + number, "")), target(number)));
        }
        return new Saved(folder, reference, ofReference, files);
    }

    private static Path write(Path file, Header header, Image image) throws IOException {
        new FitsFormat().write(file, header, List.of(new Plane.Values("SCI", image)));
        return file;
    }
}
