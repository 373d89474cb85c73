package dia.benchmarks;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.MosaicWriter;
import dia.api.io.Plane;
import dia.io.fits.FitsFormat;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A camera of 4 × 4 chips, each with its own gain, on a field with a star in every 500 pixels. */
final class MosaicCamera {
    static final int CHIPS = 16;

    private static final int ACROSS = 4;
    private static final int GAP = 60;
    private static final int DEPTH = 10;
    /** So far beyond a chip, a star still lights it. */
    private static final int GLARE = 40;

    private final Grid chip;
    private final List<Source> stars;

    MosaicCamera(Grid chip) {
        this.chip = chip;
        Grid field = new Grid((ACROSS + 1) * (chip.width() + GAP), (ACROSS + 1) * (chip.height() + GAP));
        stars = Sky.of(field, 1).withStars(field.pixels() / 500, 100, 1e5).sources();
    }

    /** A deep exposure of FWHM 3. */
    Path reference(Path file) throws IOException {
        return write(List.of(file), List.of(CHIPS), 3, DEPTH, 0, 0).get(0);
    }

    /**
     * One exposure of FWHM 4.5, as files of its first so many chips.
     *
     * @param dither in the chips' sides, both ways
     */
    List<Path> targets(List<Path> files, List<Integer> chips, double dither) throws IOException {
        return write(files, chips, 4.5, 1, 5.3 + dither * chip.width(), 3.6 + dither * chip.height());
    }

    private List<Path> write(List<Path> files, List<Integer> chips, double fwhm, int depth, double dx, double dy)
            throws IOException {
        List<MosaicWriter> writers = new ArrayList<>();
        for (Path file : files) {
            writers.add(new FitsFormat().writeMosaic(file, Header.empty()));
        }
        for (int k = 0; k < CHIPS; k++) {
            int row = k / ACROSS;
            double left = k % ACROSS * (chip.width() + GAP) + dx;
            double top = row * (chip.height() + GAP) + dy;
            double gain = 1 + 0.02 * k;
            Source[] seen = stars.stream()
                    .filter(star -> star.x() > left - GLARE
                            && star.x() < left + chip.width() + GLARE
                            && star.y() > top - GLARE
                            && star.y() < top + chip.height() + GLARE)
                    .map(star -> Source.star(star.x() - left, star.y() - top, star.flux(0) / gain))
                    .toArray(Source[]::new);
            Image pixels = Sky.of(chip, k)
                    .with(seen)
                    .observe(
                            Exposure.of(Psf.moffat(fwhm, 4.5), 1000 / gain),
                            Ccd.of(depth * gain, Field.READ_NOISE * Math.sqrt(depth)),
                            100L * depth + k)
                    .image();
            for (int file = 0; file < files.size(); file++) {
                if (k < chips.get(file)) {
                    writers.get(file)
                            .add(
                                    k + 1,
                                    "ccd" + (k + 1),
                                    header(left, top, gain, depth),
                                    List.of(new Plane.Values("SCI", pixels)));
                }
            }
        }
        for (MosaicWriter writer : writers) {
            try (writer) {
                writer.finish();
            }
        }
        return files;
    }

    private Header header(double left, double top, double gain, int depth) {
        return Header.of(List.of(
                Card.of("GAIN", gain, ""),
                Card.of("RDNOISE", Field.READ_NOISE, ""),
                Card.of("NCOMBINE", depth, ""),
                Card.of("CTYPE1", "RA---TAN", ""),
                Card.of("CTYPE2", "DEC--TAN", ""),
                Card.of("CRVAL1", 150.0, ""),
                Card.of("CRVAL2", 2.0, ""),
                Card.of("CRPIX1", 2 * chip.width() - left, ""),
                Card.of("CRPIX2", 2 * chip.height() - top, ""),
                Card.of("CDELT1", -7e-5, ""),
                Card.of("CDELT2", 7e-5, "")));
    }
}
