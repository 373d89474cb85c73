package dia.hotpants;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.core.run.Execution;
import dia.io.fits.FitsFormat;
import dia.solver.ojalgo.CholeskySolver;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A folder with t.fits and i.fits. The image is 0.6 times as bright, has wider stars, and one new source. */
record Field(Path folder) {
    static final Grid GRID = new Grid(180, 160);
    static final double SCALE = 0.6;
    static final int NEW_X = 100;
    static final int NEW_Y = 70;
    static final double NEW_FLUX = 1e5;
    static final float FILL = 1e-30f;
    static final Image TEMPLATE;
    static final Image IMAGE;

    private static final FitsFormat FITS = new FitsFormat();
    private static final String USUAL = "-inim i.fits -tmplim t.fits -outim d.fits -tg 2 -ig 2 -tr 6 -ir 6 -r 6 -rss 8"
            + " -ng 2 4 0.8 2 1.8 -ko 1 -nsx 7 -nsy 6 ";

    static {
        Sky sky = Sky.of(GRID, 5).withStars(90, 3e3, 1e5).with(Source.appearing(NEW_X, NEW_Y, NEW_FLUX, 1));
        Ccd ccd = Ccd.of(2, 6);
        TEMPLATE = sky.observe(Exposure.of(Psf.gaussian(2.6), 1000), ccd, 1).image();
        Exposure later = Exposure.of(Psf.gaussian(3.6), 1500)
                .withTransparency((eta, xi) -> SCALE)
                .shifted(0.4, 0)
                .at(2);
        IMAGE = sky.observe(later, ccd, 2).image();
    }

    /** The exit status, and what was said. */
    record Run(int status, String log) {}

    static Field in(Path folder) {
        Field field = new Field(folder);
        field.write("t.fits", TEMPLATE);
        field.write("i.fits", IMAGE, Card.of("OBJECT", "field 7", ""), Card.of("KSUM07", "stale", ""));
        return field;
    }

    void write(String name, Image image, Card... cards) {
        try {
            FITS.write(folder.resolve(name), Header.of(List.of(cards)), List.of(new Plane.Values("SCI", image)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Run exactly(List<String> words) {
        List<String> log = new ArrayList<>();
        int status = new Hotpants(FITS, new CholeskySolver()).run(words, folder, Execution.sequential(), log::add);
        return new Run(status, String.join("\n", log));
    }

    /** With a small model, unless the flags say otherwise. */
    Run attempt(String flags) {
        return exactly(List.of((USUAL + flags).strip().split(" +")));
    }

    /** Returns the log of a run that must succeed. */
    String run(String flags) {
        Run run = attempt(flags);
        assertThat(run.status()).as(run.log()).isZero();
        assertThat(run.log()).endsWith("SUCCESS");
        return run.log();
    }

    Image read(String name) {
        return FITS.readImage(ImageLocation.parse(name, folder));
    }

    Header header(String name) {
        return FITS.outline(ImageLocation.parse(name, folder)).header();
    }

    String card(String keyword) {
        return header("d.fits[0]").text(keyword).orElse("");
    }

    double figure(String keyword) {
        return Double.parseDouble(card(keyword));
    }

    /** The new source's flux in d.fits, as a share of its flux in the template's units. */
    double newFlux() {
        Image difference = read("d.fits[0]");
        double sum = 0;
        for (int y = NEW_Y - 6; y <= NEW_Y + 6; y++) {
            for (int x = NEW_X - 6; x <= NEW_X + 6; x++) {
                sum += difference.get(x, y);
            }
        }
        return sum / NEW_FLUX;
    }

    static Image with(Image image, int x, int y, double value) {
        return image.with((column, row) -> column == x && row == y ? value : image.get(column, row));
    }
}
