package dia.io.fits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dia.api.MaskBit;
import dia.api.io.DistortionTable;
import dia.api.io.Frame;
import dia.api.io.Header;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtensionsTest {
    private static final int SIDE = 80;
    private static final int[] AXES = {SIDE, SIDE};

    @TempDir
    Path folder;

    private static String name(String name) {
        return "EXTNAME = '" + name + "'";
    }

    /** A sky of 100 with a noise of 2, and a star in the middle of each 16-pixel square. */
    private static RawFits withField(String... primaryCards) {
        Random random = new Random(1);
        IntToDoubleFunction sky = i -> 100 + 2 * random.nextGaussian() + 900 * Math.exp(-fromStar(i));
        return new RawFits().empty(primaryCards).image(-32, AXES, sky, name("SCI"));
    }

    private static double fromStar(int index) {
        return Math.pow(index % SIDE % 16 - 8, 2) + Math.pow(index / SIDE % 16 - 8, 2);
    }

    private static long masked(Frame frame) {
        short[] bits = frame.mask().orElseThrow().toShortArray();
        return IntStream.range(0, bits.length).filter(i -> bits[i] != 0).count();
    }

    @Test
    void theFirstSciIsReadAndTheChoiceIsTold() {
        List<String> table = List.of(
                "XTENSION= 'BINTABLE'", "BITPIX  = 8", "NAXIS   = 2", "NAXIS1  = 8", "NAXIS2  = 9", "PCOUNT  = 3000");
        Path file = new RawFits()
                .image(8, AXES, i -> 0)
                .hdu(table, new byte[3072])
                .image(8, AXES, i -> 2, name("Sci"), "EXTVER  = 1")
                .image(8, AXES, i -> 3, name("SCI"), "EXTVER  = 2")
                .image(8, AXES, i -> 4, name("ERR"), "EXTVER  = 2")
                .in(folder);
        Frame first = RawFits.read(file);
        assertThat(first.pixels().get(0, 0)).isEqualTo(2);
        assertThat(first.variance()).isEmpty();
        assertThat(first.notes()).singleElement().asString().contains("HDU 2 (SCI,1) was read");
        assertThat(RawFits.read(file, "sci, 2").variance().orElseThrow().get(0, 0))
                .isEqualTo(16);
        assertThat(RawFits.read(file, "0").notes()).isEmpty();
        assertThat(RawFits.read(file, "err").pixels().get(0, 0)).isEqualTo(4);
        assertThatThrownBy(() -> RawFits.read(file, "1")).hasMessageContainingAll("holds no image", "HDU 3 (SCI,2)");
        assertThatThrownBy(() -> RawFits.read(file, "9")).hasMessageContainingAll("frame.fits[9]", "no HDU");
    }

    @Test
    void keywordsAreInheritedButScalingAndAnotherWcsAreNot() {
        Path file = new RawFits()
                .empty("GAIN    = 2", "FILTER  = 'r'", "BZERO   = 50", "CRVAL1  = 1", "CD1_2   = 5")
                .image(8, AXES, i -> 1, "GAIN    = 3", "CRVAL1  = 9")
                .image(8, AXES, i -> 1, "INHERIT = F")
                .in(folder);
        Header header = RawFits.read(file).header();
        assertThat(header.number("GAIN")).hasValue(3);
        assertThat(header.text("FILTER")).contains("r");
        assertThat(header.card("CD1_2")).isEmpty();
        assertThat(RawFits.read(file).pixels().get(0, 0)).isEqualTo(1);
        assertThat(RawFits.read(file, "2").header().card("FILTER")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "ERR, 2, ''",
        "VAR, 4, ''",
        "WHT, 0.25, ''",
        "ivar, 0.25, ''",
        "UNCERT, 4, UTYPE   = 'VarianceUncertainty'",
        "ERR, 0.5, HDUCLAS3= 'INVRMSE'"
    })
    void everyKindOfUncertaintyBecomesAVariance(String name, double value, String card) {
        Frame frame = withField()
                .image(-32, AXES, i -> i == 0 ? 0 : value, name(name), card)
                .readIn(folder);
        assertThat(frame.variance().orElseThrow().get(1, 0)).isEqualTo(4);
        assertThat(frame.variance().orElseThrow().get(0, 0)).isNaN();
        assertThat(frame.mask().isPresent()).isEqualTo(value < 1);
    }

    @Test
    void relativeWeightsOnlyMask() {
        Frame frame =
                withField().image(-32, AXES, i -> i < 3 ? 0 : 600, name("WHT")).readIn(folder);
        assertThat(frame.variance()).isEmpty();
        assertThat(masked(frame)).isEqualTo(3);
        assertThat(frame.notes()).singleElement().asString().contains("relative weights");
    }

    @ParameterizedTest
    @CsvSource({"DQ, 16", "MASK, 8", "BPM, 32", "FLAGS, -32"})
    void flagsMaskTheirPixels(String name, int bitpix) {
        Frame frame = withField()
                .image(bitpix, AXES, i -> i == 81 ? 4 : 0, name(name))
                .readIn(folder);
        assertThat(frame.mask().orElseThrow().get(1, 1)).isEqualTo(MaskBit.BAD.value());
        assertThat(masked(frame)).isEqualTo(1);
    }

    @Test
    void flagsThatMarkNoDefectAreIgnored() {
        IntToDoubleFunction onStars = i -> fromStar(i) < 9 ? 32 : i < 5 ? 1 : 0;
        assertThat(masked(withField().image(16, AXES, onStars, name("MASK")).readIn(folder)))
                .isEqualTo(5);
        IntToDoubleFunction twoBits = i -> i < 5 ? 1 : i < 20 ? 2 : 0;
        assertThat(masked(withField()
                        .image(32, AXES, twoBits, name("MASK"), "MP_BAD  = 0", "HIERARCH MP_DETECTED = 1")
                        .readIn(folder)))
                .isEqualTo(5);
        assertThat(masked(withField("TELESCOP= 'JWST'")
                        .image(32, AXES, twoBits, name("DQ"))
                        .readIn(folder)))
                .isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            BIT01   = 1 / CONTAINS SEXTRACTOR DETECTION | ``           | 5
            BIT1    = 'OBJECT (detected by SExtractor)' | ``           | 5
            BIT01   = 1 / COSMIC RAY DETECTION          | ``           | 20
            MSKNAM00= 'STARCORE'                        | MSKVAL00= 2  | 5
            MSKNAM00= 'SAT'                             | MSKVAL00= 2  | 20
            """)
    void namedBitsCountOnlyIfTheyMarkDefects(String first, String second, int masked) {
        IntToDoubleFunction twoBits = i -> i < 5 ? 1 : i < 20 ? 2 : 0;
        assertThat(masked(withField()
                        .image(16, AXES, twoBits, name("MASK"), first, second)
                        .readIn(folder)))
                .isEqualTo(masked);
    }

    @ParameterizedTest
    @CsvSource(quoteCharacter = '`', textBlock = """
            BUNIT   = 'adu', ``,                  8,  6300, 6300
            ``,              ``,                  16, 4000, 4000
            ``,              ``,                  8,  6300, 0
            ``,              HDUCLAS3= 'MASKONE', 8,  4000, 2400
            """)
    void aLargeMaskIsBelievedUnlessItCanOnlyMeanGood(String unit, String kind, int bitpix, int ones, int masked) {
        Frame frame = withField(unit)
                .image(bitpix, AXES, i -> i < ones ? 1 : 0, name("MASK"), kind)
                .readIn(folder);
        assertThat(masked(frame)).isEqualTo(masked);
    }

    @Test
    void tessHasItsErrorsBesideItsCalibratedImage() {
        Frame frame = new RawFits()
                .empty()
                .image(-32, AXES, i -> 9, name("CAMERA.CCD 1.1 cal"))
                .image(-32, AXES, i -> 3, name("CAMERA.CCD 1.1 uncert"))
                .readIn(folder);
        assertThat(frame.variance().orElseThrow().get(0, 0)).isEqualTo(9);
    }

    @Test
    void thePrimaryEquinoxJoinsAnExtensionsWcsOnlyOnRequest() {
        Path file = new RawFits()
                .empty("EQUINOX = 2024.3")
                .image(8, AXES, i -> 1, "CTYPE1  = 'RA---TAN'", "CRVAL1  = 9")
                .image(8, AXES, i -> 1, "CTYPE1  = 'RA---TAN'", "CRVAL1  = 9", "INHERIT = T")
                .in(folder);
        assertThat(RawFits.read(file, "1").header().card("EQUINOX")).isEmpty();
        assertThat(RawFits.read(file, "1").notes()).singleElement().asString().contains("2024.3", "INHERIT");
        assertThat(RawFits.read(file, "2").header().number("EQUINOX")).hasValue(2024.3);
    }

    @Test
    void lookupTablesJoinTheHeaderAndAMissingOneIsTold() {
        Frame frame = new RawFits()
                .image(
                        8,
                        AXES,
                        i -> 1,
                        "CPDIS1  = 'Lookup'",
                        "DP1     = 'EXTVER: 4'",
                        "CPDIS2  = 'Lookup'",
                        "DP2     = 'EXTVER: 5'",
                        "CPERR2  = 0.07",
                        "AXISCORR= 1")
                .image(-32, new int[] {3, 2}, i -> i, name("WCSDVARR"), "EXTVER  = 4", "CRPIX1  = 1", "CDELT1  = 10")
                .image(-32, new int[] {4}, i -> -i, name("D2IMARR"))
                .readIn(folder);
        assertThat(DistortionTable.of(frame.header(), "CPDIS1").orElseThrow().at(15, 2))
                .isEqualTo(4.5);
        assertThat(DistortionTable.of(frame.header(), "D2IMDIS1").orElseThrow().at(3, 70))
                .isEqualTo(-2);
        assertThat(frame.header().card("CPDIS2")).isEmpty();
        assertThat(frame.notes()).singleElement().asString().contains("CPDIS2", "0.07 pixels");
    }

    @Test
    void eachChipGetsItsOwnPlanes() {
        Path file = new RawFits()
                .empty()
                .image(8, AXES, i -> 1, name("CCD1.SCI"))
                .image(8, AXES, i -> 1, name("CCD2.SCI"))
                .image(8, AXES, i -> 5, name("CCD1.VAR"))
                .image(8, AXES, i -> 6, name("CCD2.VAR"))
                .image(8, new int[] {2, 2}, i -> 1, name("CCD2.DQ"))
                .in(folder);
        assertThat(RawFits.read(file).variance().orElseThrow().get(0, 0)).isEqualTo(5);
        Frame second = RawFits.read(file, "CCD2.SCI");
        assertThat(second.variance().orElseThrow().get(0, 0)).isEqualTo(6);
        assertThat(second.notes()).anyMatch(note -> note.contains("was not used: it has 2 x 2"));
    }

    @Test
    void aFileCutAfterItsImageIsReadWithAWarningUnlessItsMaskIsCut() {
        byte[] other = withField().image(8, AXES, i -> 0, name("PSF")).bytes();
        assertThat(RawFits.read(RawFits.save(folder, Arrays.copyOf(other, other.length - 4000)))
                        .notes())
                .anyMatch(note -> note.contains("truncated"));
        byte[] mask = withField().image(8, AXES, i -> 0, name("DQ")).bytes();
        assertThatThrownBy(() -> RawFits.read(RawFits.save(folder, Arrays.copyOf(mask, mask.length - 4000))))
                .hasMessageContainingAll("truncated", "(DQ)");
    }
}
