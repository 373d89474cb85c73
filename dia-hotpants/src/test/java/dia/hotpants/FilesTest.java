package dia.hotpants;

import static dia.hotpants.Field.GRID;
import static dia.hotpants.Field.IMAGE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is written, what is read back, and what is refused. */
class FilesTest {
    private Field field;

    @BeforeEach
    void write(@TempDir Path folder) {
        field = Field.in(folder);
    }

    @Test
    void layersComeInTheirOrderAndAgree() {
        field.run("-n i -allm -hki -oci c.fits.gz -ond !nd.fits -omi /dev/null");

        double difference = field.read("d.fits[0]").get(50, 60);
        assertThat(IMAGE.get(50, 60) - field.read("d.fits[1]").get(50, 60)).isCloseTo(difference, within(1e-3));
        assertThat(field.read("d.fits[2]").get(50, 60) * field.read("d.fits[3]").get(50, 60))
                .isCloseTo(difference, within(1e-3));
        assertThat(field.read("c.fits.gz").toFloatArray())
                .isEqualTo(field.read("d.fits[1]").toFloatArray());
        assertThat(field.read("nd.fits").toFloatArray())
                .isEqualTo(field.read("d.fits[2]").toFloatArray());
        assertThat(TableFile.read(field.folder().resolve("d.fits")).columns().get(0))
                .hasSize(21 * 3 + 3 + 1);

        field.run("-n i -nim");
        assertThat(field.header("d.fits[1]").text("OBJECT")).contains("Noise Image");
    }

    @Test
    void theHeaderIsTheImagesWithFiguresAsStrings() {
        field.run("-oki k.fits");

        assertThat(Stream.of("OBJECT", "SOFTNAME", "PHOTNORM", "KERINFO", "KERFILE", "FWKERN", "KSUM07", "EXTNAME")
                        .map(field::card))
                .containsExactly("field 7", "dia", "t", "F", "k.fits", "13", "", "");
        assertThat(field.card("DIFFCMD")).startsWith("hotpants -inim i.fits").endsWith("-oki k.fits");
        assertThat(field.header("d.fits").number("MASKVAL")).hasValue(1e-30);
        assertThat(field.header("d.fits").cards())
                .filteredOn(card -> card.keyword().endsWith("00"))
                .hasSize(15)
                .allMatch(card -> card.kind() == Card.Kind.TEXT);
    }

    @Test
    void shortIntegersKeepTheirPhysicalValues() {
        field.run("-allm -outim floats.fits");

        assertThat(field.run("-allm -sht -obs 0.1 -obz 1000 -nsht -nbs 0.01")).contains("do not fit 16 bits");

        assertThat(field.card("BITPIX")).isEqualTo("16");
        for (String hdu : List.of("[0]", "[1]", "[3]")) {
            assertThat(field.read("d.fits" + hdu).get(20, 30))
                    .isCloseTo(field.read("floats.fits" + hdu).get(20, 30), within(hdu.equals("[3]") ? 0.006 : 0.06));
        }
    }

    @ParameterizedTest
    @CsvSource({"-oki k.fits -outim, first.fits", "-hki -outim, k.fits.gz"})
    void aSavedKernelRepeatsTheDifferenceWhateverTheFlags(String saving, String first) {
        field.run("-c i -n i -nrx 2 " + saving + " " + first);

        field.run("-c t -n t -ko 0 -nsx 1 -nsy 1 -ki k.fits");

        assertThat(field.read("d.fits").toFloatArray())
                .isEqualTo(field.read(first).toFloatArray());
    }

    @Test
    void imagesServeAsABasisInTheSenseOfAConvolution() {
        Grid grid = new Grid(5, 5);
        field.write("centre.fits", Image.floats(grid, (x, y) -> x == 2 && y == 2 ? 3 : 0));
        field.write("right.fits", Image.floats(grid, (x, y) -> x == 3 && y == 2 ? 1 : 0));
        field.write("i.fits", Field.TEMPLATE.with((x, y) -> 0.5 * Field.TEMPLATE.get(Math.max(0, x - 1), y)));

        field.run("-c t -pca 3 centre.fits right.fits right.fits -oki k.fits");

        assertThat(field.card("FWKERN")).isEqualTo("5");
        assertThat(field.figure("DSIGE00")).isLessThan(0.05);
        assertThat(field.attempt("-ki k.fits").log()).contains("repeat the -pca");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -nosuch 1                           | 1   | "-nosuch" is not a flag
            stray                               | 1   | "stray" is not a flag
            -ng 2 4 0.7                         | 1   | -ng lacks a value
            -r 9                                | 1   | -rss (8) is below
            -ko -1                              | 1   | -ko must be from 0 to 8
            -tu None                            | 1   | -tu takes a number
            -c x                                | 1   | -c t
            -ig 0                               | 1   | -ig must be above 0
            -rf i.fits -ssf t.fits              | 1   | cannot be given together
            -gd 0 10 0 10                       | 1   | leaves no pixel
            -c t -tuk 900                       | 1   | below -tuk 900
            -inim noise.fits -tmplim noise.fits | 1   | no stars to fit
            -inim noise.fits                    | 1   | in common
            -inim missing.fits                  | 104 | missing.fits: no such file
            -imi missing.fits                   | 104 | missing.fits: no such file
            -outim noise.fits -nc               | 105 | -nc forbids
            -oni i.fits                         | 105 | also an input
            -oni no/n.fits                      | 105 | there is no folder
            -inim i.fits[3]                     | 107 | i.fits
            -inim text                          | 108 | text
            -ki i.fits                          | 202 | no whole kernel table
            -rkw SEC 1                          | 202 | has no SEC0
            """)
    void aFailureHasItsStatusAndCauseAndWritesNothing(String flags, int status, String words) throws IOException {
        Random random = new Random(1);
        field.write("noise.fits", Image.floats(GRID, (x, y) -> 1000 + 20 * random.nextGaussian()));
        Files.writeString(field.folder().resolve("text"), "not an image");

        Field.Run run = field.attempt("-savexy xy " + flags);

        assertThat(run.status()).as(run.log()).isEqualTo(status);
        assertThat(run.log()).contains("error: ", words).doesNotContain("SUCCESS");
        assertThat(field.folder().toFile().list()).containsOnly("i.fits", "t.fits", "noise.fits", "text");
    }

    @Test
    void theHelpGivesTheVersionWherePipelinesLookAndTheManualHasEveryFlag() throws IOException {
        Field.Run help = field.exactly(List.of());

        assertThat(help.status()).isEqualTo(1);
        assertThat(help.log().lines().toList().get(1)).contains("dia").endsWith(" 5.1.11");
        String manual = Files.readString(Path.of("../docs/from-hotpants.md"));
        assertThat(Flag.values()).allMatch(flag -> manual.contains("`" + flag + "`"));
    }
}
