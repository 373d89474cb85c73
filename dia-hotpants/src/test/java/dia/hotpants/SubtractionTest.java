package dia.hotpants;

import static dia.hotpants.Field.FILL;
import static dia.hotpants.Field.GRID;
import static dia.hotpants.Field.IMAGE;
import static dia.hotpants.Field.SCALE;
import static dia.hotpants.Field.TEMPLATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Directions, units, regions, boxes, masks and noise. */
class SubtractionTest {
    private Field field;

    @BeforeEach
    void write(@TempDir Path folder) {
        field = Field.in(folder);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            '',                               TEMPLATE, 0.6,   1
            -c t -n i,                        TEMPLATE, 0.6,   0.6
            -C Temp -n u -fom s,              TEMPLATE, 0.6,   0.6
            -c i -n i -fom h,                 IMAGE,    1.667, 0.6
            -c i -n u,                        IMAGE,    1.667, 1
            -inim t.fits -tmplim i.fits -n i, IMAGE,    0.6,   -1
            """)
    void theSignIsImageMinusTemplateInTheUnitsAskedFor(String flags, String side, double sum, double flux) {
        field.run(flags);

        assertThat(field.card("CONVOL00")).isEqualTo(side);
        assertThat(field.figure("KSUM00")).isCloseTo(sum, withinPercentage(3));
        assertThat(field.newFlux()).isCloseTo(flux, within(0.06));
    }

    @Test
    void starsLeaveOnlyNoiseAndTheNewSourceIsNotFitted() throws IOException {
        field.run("-inim t.fits -tmplim i.fits -c t -savexy xy -r 6.9 -nsx 7.2");
        assertThat(Files.readString(field.folder().resolve("xy.skipped"))).contains("box( 101,  71,17,17) # color=red");
        assertThat(Files.readString(field.folder().resolve("xy"))).doesNotContain(" 101,  71");

        field.run("-n i");
        assertThat(field.figure("FSIG00")).isCloseTo(1, within(0.06));
        assertThat(field.figure("DSIGE00") / field.figure("DSIG00")).isCloseTo(1, within(0.04));
        assertThat(field.card("NX2NRM00")).isEqualTo(Integer.toString(168 * 148));
    }

    @Test
    void framesWithoutSkyOrGainFitAsWell() {
        field.write("t.fits", TEMPLATE.with((x, y) -> 1e-4 * (TEMPLATE.get(x, y) - 1000)));
        field.write("i.fits", IMAGE.with((x, y) -> 1e-4 * (IMAGE.get(x, y) - 1500)));

        assertThat(field.attempt("").log()).contains("no stars", "% of the template (-tl, -tu, -tmi)");
        field.run("-tl -1 -il -1");

        assertThat(field.figure("KSUM00")).isCloseTo(SCALE, withinPercentage(1));
        assertThat(field.newFlux()).isCloseTo(1e-4, withinPercentage(3));
    }

    @Test
    void aFrameMinusItselfIsZero() {
        field.run("-inim t.fits -ng 1 0 0.05 -tp 100");

        assertThat(field.card("KSUM00")).isEqualTo("1.0000");
        assertThat(field.read("d.fits").get(50, 50)).isCloseTo(0, within(0.05));
    }

    @Test
    void eachRegionHasItsOwnScaleAndAnEmptyOneIsFilled() {
        field.write("i.fits", IMAGE.with((x, y) -> x < 70 ? FILL : IMAGE.get(x, y)));

        String log = field.run("-nrx 3 -nsx 2 -ko 0 -bgo 0 -sconv -n i");

        assertThat(log).contains("warning: a region is filled as bad: no stars to fit in [1:60,1:160]");
        assertThat(List.of(field.card("REGION01"), field.card("REGION02"), field.card("NREGION"), field.card("KSUM00")))
                .containsExactly("[60:120,1:160]", "[120:180,1:160]", "3", "");
        assertThat(field.figure("KSUM01")).isCloseTo(SCALE, withinPercentage(3));
        assertThat(field.figure("KSUM02")).isCloseTo(SCALE, withinPercentage(3)).isNotEqualTo(field.figure("KSUM01"));
        assertThat((float) field.read("d.fits").get(30, 80)).isEqualTo(FILL);
    }

    @Test
    void regionsComeFromAFileFromTheHeadersOrFromAPart() throws IOException {
        Files.writeString(field.folder().resolve("regions"), "10:120,20:150\r\n\r\n");
        field.run("-rf regions");
        assertThat(field.card("REGION00")).isEqualTo("[11:121,21:151]");
        assertThat((float) field.read("d.fits").get(9, 50)).isEqualTo(FILL);
        assertThat((float) field.read("d.fits").get(10, 50)).isNotEqualTo(FILL);

        field.run("-gd 20 170 10 150");
        assertThat(field.card("REGION00")).isEqualTo("[21:170,11:150]");
        assertThat(field.card("NX2NRM00")).isEqualTo(Integer.toString(138 * 128));

        field.write("t.fits", TEMPLATE.crop(0, 0, new Grid(170, 160)), Card.of("SEC0", "[1:150,1:160]", ""));
        field.write("i.fits", IMAGE, Card.of("SEC0", "[11:180,21:140]", ""));
        assertThat(field.run("-rkw SEC 1")).contains("only [1:170,1:160] of each is used");
        assertThat(field.card("REGION00")).isEqualTo("[12:151,22:141]");
    }

    @Test
    void listedCentresCountFromOneAndMayStandAlone() throws IOException {
        field.run("-savexy found");
        List<String> boxes = Files.readAllLines(field.folder().resolve("found")).subList(1, 3);
        List<String> centres = boxes.stream()
                .map(line -> line.replaceAll(".*\\( *(\\d+), *(\\d+).*", "$1.2 $2"))
                .toList();
        Files.writeString(field.folder().resolve("list"), "\uFEFF" + String.join("\n", centres) + "\nx y\n");

        assertThat(field.run("-ssf list -afssc 0 -savexy used")).contains("using -ko 0 -bgo 0 there");
        assertThat(Files.readAllLines(field.folder().resolve("used")).subList(1, 3))
                .isEqualTo(boxes);
        field.run("-cmp list -afssc 0 -savexy used");
        assertThat(Files.readAllLines(field.folder().resolve("used"))).containsExactly("#   X    Y", boxes.get(1));
    }

    @Test
    void flawsGetTheirBitsAndFillValues() {
        Image image = Field.with(Field.with(Field.with(IMAGE, 20, 20, 3e4), 22, 20, -5), 24, 20, -7);
        field.write("i.fits", Field.with(image, 26, 20, Double.NaN));
        field.write("im.fits", Field.with(Field.with(Image.floats(GRID, (x, y) -> 0), 28, 20, 1), 30, 20, 128));
        field.write("t.fits", Field.with(TEMPLATE, 60, 130, -1e9));
        String flags = "-c t -imi im.fits -omi m.fits -oni n.fits -fi -7 -fin 99";

        field.run(flags);

        Image mask = field.read("m.fits");
        assertThat(List.of(20, 22, 24, 26, 28, 30, 32, 2).stream().map(x -> (int) mask.get(x, 20)))
                .containsExactly(0x8082, 0x8084, 0x8085, 0x88, 0x21, 0x80a0, 0, 0x8000);
        assertThat(List.of(60, 61, 66, 67, 54, 53).stream().map(x -> (int) mask.get(x, 130)))
                .containsExactly(0x8094, 0x8010, 0x40, 0, 0x40, 0);
        Image difference = field.read("d.fits");
        assertThat(List.of(difference.get(20, 20), difference.get(26, 20), difference.get(2, 2)))
                .containsExactly(-7.0, Double.NaN, -7.0);
        assertThat(difference.get(65, 130)).isBetween(-300.0, 300.0);
        assertThat(field.read("n.fits").get(20, 20)).isEqualTo(99);
        assertThat(field.read("n.fits").get(2, 2)).isBetween(40.0, 55.0);

        field.run(flags + " -mous -1");
        assertThat(field.read("d.fits").get(20, 20)).isGreaterThan(2e4);
    }

    @Test
    void theNoiseFollowsTheMapsAndTheFlags() {
        field.write("ts.fits", Image.floats(GRID, (x, y) -> 10));
        field.write("is.fits", Image.floats(GRID, (x, y) -> x < 30 ? 2 : 8));
        field.write("im.fits", Image.floats(GRID, (x, y) -> x < 30 ? 1 : 0));
        field.write("small.fits", Image.floats(new Grid(5, 5), (x, y) -> 128));
        String flags = "-c t -n i -tni ts.fits -ini is.fits -oni n.fits -imi im.fits";

        assertThat(field.run(flags + " -convvar -tmi small.fits")).contains("warning: -tmi small.fits is not used");
        assertThat(field.read("n.fits").get(90, 90))
                .isCloseTo(Math.sqrt(64 + 100 * field.figure("KSUM00")), within(0.01));

        field.run(flags);
        double stated = field.read("n.fits").get(15, 90);
        assertThat(field.read("n.fits").get(90, 90)).isBetween(8.05, 8.5);
        field.run(flags + " -okn");
        assertThat(field.figure("NSCALO00")).isGreaterThan(2);
        assertThat(field.read("n.fits").get(15, 90) / stated).isCloseTo(field.figure("NSCALO00"), within(1e-3));
    }
}
