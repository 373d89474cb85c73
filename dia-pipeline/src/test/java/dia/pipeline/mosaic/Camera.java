package dia.pipeline.mosaic;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.MosaicWriter;
import dia.api.io.Plane;
import dia.io.fits.FitsFormat;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Simulates exposures of one field by a mosaic camera, each of whose chips has its own gain, sky, seeing and error of the WCS. */
public final class Camera {
    public static final Grid CHIP = new Grid(220, 200);
    public static final Grid FIELD = new Grid(600, 320);

    /**
     * One chip of an exposure.
     *
     * @param x where its first pixel lies on the field
     * @param gain electrons per ADU
     * @param statedGain what its header says
     * @param wcsError by how many pixels along x its header is out
     */
    public record Shot(
            String name, double x, double y, double fwhm, double gain, double statedGain, double sky, double wcsError) {
        public static Shot at(String name, double x, double y, double fwhm, double gain) {
            return new Shot(name, x, y, fwhm, gain, gain, 1100 - x / 2, 0);
        }

        public Shot stating(double otherGain, double error) {
            return new Shot(name, x, y, fwhm, gain, otherGain, sky, error);
        }

        public Shot withSky(double electrons) {
            return new Shot(name, x, y, fwhm, gain, statedGain, electrons, wcsError);
        }
    }

    private final Sky sky;

    public Camera(long seed) {
        this(Sky.of(FIELD, seed).withStars(700, 2000, 300_000));
    }

    private Camera(Sky sky) {
        this.sky = sky;
    }

    public List<Source> stars() {
        return sky.sources();
    }

    public Camera with(Source... more) {
        return new Camera(sky.with(more));
    }

    /** The WCS of an image whose first pixel lies here on the field. */
    public static Header world(double x, double y) {
        return Header.of(List.of(
                Card.of("CTYPE1", "RA---TAN", ""), Card.of("CTYPE2", "DEC--TAN", ""),
                Card.of("CRVAL1", 359.99, ""), Card.of("CRVAL2", -61.0, ""),
                Card.of("CRPIX1", 301 - x, ""), Card.of("CRPIX2", 161 - y, ""),
                Card.of("CD1_1", -2.4e-4, ""), Card.of("CD1_2", 1.8e-4, ""),
                Card.of("CD2_1", 1.8e-4, ""), Card.of("CD2_2", 2.4e-4, "")));
    }

    public Frame frame(Shot shot, Grid size, long seed) {
        int left = (int) Math.floor(shot.x());
        int top = (int) Math.floor(shot.y());
        Image light = sky.draw(
                        Exposure.of(Psf.gaussian(shot.fwhm()), shot.sky()).shifted(left - shot.x(), top - shot.y()))
                .crop(left, top, size);
        Random random = new Random(seed * 1000 + left);
        Image pixels = Image.floats(size, (x, y) -> {
            double electrons = Double.isNaN(light.get(x, y)) ? shot.sky() : light.get(x, y);
            return (electrons + Math.sqrt(electrons + 25) * random.nextGaussian()) / shot.gain();
        });
        return Frame.of(shot.name(), pixels)
                .withHeader(world(shot.x() + shot.wcsError(), shot.y())
                        .with(Card.of("GAIN", shot.statedGain(), ""))
                        .with(Card.of("RDNOISE", 5, "")));
    }

    public ImageLocation expose(Path file, long seed, Shot... shots) {
        return write(file, Stream.of(shots).map(shot -> frame(shot, CHIP, seed)).toList());
    }

    /** One image of the whole field. */
    public ImageLocation template(Path file, double fwhm) {
        Frame frame = frame(Shot.at("all", 0, 0, fwhm, 2), FIELD, 99);
        try {
            new FitsFormat().write(file, frame.header(), List.of(new Plane.Values("", frame.pixels())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ImageLocation.of(file);
    }

    public static ImageLocation write(Path file, List<Frame> chips) {
        try (MosaicWriter writer = new FitsFormat().writeMosaic(file, Header.empty())) {
            for (int k = 0; k < chips.size(); k++) {
                writer.add(
                        k + 1,
                        chips.get(k).name(),
                        chips.get(k).header(),
                        List.of(new Plane.Values("SCI", chips.get(k).pixels())));
            }
            writer.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ImageLocation.of(file);
    }
}
