package dia.pipeline.wcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.DistortionTable;
import dia.api.io.Header;
import dia.pipeline.header.Headers;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class WcsTest {
    private static final String PLAIN =
            "CTYPE1=RA---TAN CTYPE2=DEC--TAN CRPIX1=1 CRPIX2=1 CRVAL1=10 CRVAL2=20 CD1_1=-2E-4 CD2_2=2E-4";

    private static Header header(String cards) {
        return Headers.of(cards.replace(' ', ';'));
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "positions.txt", delimiter = '|')
    void agreesWithAstropy(String name, String cards, String positions) {
        Wcs wcs = Wcs.of(header(cards)).orElseThrow();
        // Astropy precesses by the IAU 2006 theory, which differs from FK5's own by 0.003″ a year. It ties FK4 and the
        // galactic axes to FK5 by other matrices than SOFA, and tells FK5 from the ICRS.
        double arcseconds = name.equals("precessed") ? 0.1 : name.startsWith("frame") ? 0.04 : 1e-6;
        double[] n = Arrays.stream(positions.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        for (int i = 0; i < n.length; i += 4) {
            SkyPosition sky = new SkyPosition(n[i + 2], n[i + 3]);
            assertThat(wcs.toSky(n[i], n[i + 1]).orElseThrow().arcsecondsTo(sky))
                    .isLessThan(arcseconds);
            PixelPosition pixel = wcs.toPixel(sky).orElseThrow();
            assertThat(Math.hypot(pixel.x() - n[i], pixel.y() - n[i + 1]) * wcs.pixelScale())
                    .isLessThan(arcseconds);
        }
        assertThat(header(cards).cards()).allMatch(Wcs::describes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CTYPE1=RA---ZPN CTYPE2=DEC--ZPN         | PV2_1
            CTYPE1=RA---HPX CTYPE2=DEC--HPX         | HPX
            CTYPE1=RA---CAR CTYPE2=DEC--CAR LONPOLE=180 | LONPOLE
            CTYPE1=HPLN-TAN CTYPE2=GLAT-TAN         | HPLN-TAN
            CTYPE1=GLON-TAN                         | GLON-TAN
            CTYPE2=DEC--SIN                         | one projection
            CTYPE1=RA---TAN-SIP CTYPE2=DEC--TAN-SIP | A_ORDER is missing
            CTYPE1=DEC--TPV CTYPE2=RA---TPV         | first axis
            CD1_2=oops                              | CD1_2 = oops
            CD2_2=0                                 | degrees wide
            CD1_1=1 CD2_2=1                         | degrees wide
            CRVAL2=95                               | not on the sky
            PC1_1=1 CDELT1=1E-4 CDELT2=1E-4         | disagree
            EQUINOX=24.3                            | 24.3
            CPDIS2=TPD                              | TPD
            EPOCH=2013.5                            | EQUINOX
            RADESYS=GAPPT                           | GAPPT
            CPDIS1=LOOKUP                           | CPDIS
            CUNIT1=m                                | CUNIT1
            """)
    void aBrokenOrUnsupportedSystemIsAbsentWithAReason(String cards, String reason) {
        Header header = header(cards + " " + PLAIN);
        assertThat(Wcs.of(header)).isEmpty();
        assertThat(Wcs.problem(header).orElseThrow()).contains(reason);
    }

    @Test
    void aHeaderWithoutOneHasNoProblem() {
        assertThat(Wcs.of(header("CTYPE1=LINEAR"))).isEmpty();
        assertThat(Wcs.problem(header("CTYPE1=LINEAR"))).isEmpty();
        assertThat(Wcs.problem(header(PLAIN))).isEmpty();
    }

    /** The positions are astropy's, with the tables' CRPIX as the distortion paper and astropy 7 understand it. */
    @Test
    void lookupTablesActBeforeAndBesideSip() {
        Header header = header("A_ORDER=2 B_ORDER=2 A_2_0=1E-4 B_1_1=2E-4 D2IMDIS1=Lookup CPDIS1=Lookup CPDIS2=LOOKUP "
                        + PLAIN)
                .with(table(0.5).toCard("D2IMDIS1"))
                .with(table(1).toCard("CPDIS1"))
                .with(table(-2).toCard("CPDIS2"));
        Wcs wcs = Wcs.of(header).orElseThrow();
        for (double[] n : new double[][] {
            {0, 0, 10.00000000000, 20.00000000000},
            {100.5, 30, 9.97833579627, 20.00604658227},
            {300, 55, 9.93386278286, 20.01119896355}
        }) {
            SkyPosition sky = new SkyPosition(n[2], n[3]);
            assertThat(wcs.toSky(n[0], n[1]).orElseThrow().arcsecondsTo(sky)).isLessThan(1e-6);
            PixelPosition back = wcs.toPixel(sky).orElseThrow();
            assertThat(Math.hypot(back.x() - n[0], back.y() - n[1])).isLessThan(1e-5);
        }
        assertThat(header.cards()).allMatch(Wcs::describes);
    }

    static DistortionTable table(double size) {
        return new DistortionTable(
                Image.floats(new Grid(4, 3), (x, y) -> size * (x * x - 3 * y + x * y) / 8),
                new DistortionTable.Axis(1, 5, 64),
                new DistortionTable.Axis(2, 40, 32));
    }

    @Test
    void zpnEndsWhereItsPolynomialTurnsAndScalesThePixels() {
        Wcs wcs = Wcs.of(header("CTYPE1=RA---ZPN CTYPE2=DEC--ZPN PV2_1=2 PV2_3=-50 " + PLAIN))
                .orElseThrow();
        assertThat(wcs.pixelScale()).isCloseTo(0.36, within(1e-12));
        assertThat(wcs.toPixel(new SkyPosition(10, 26))).isPresent();
        assertThat(wcs.toPixel(new SkyPosition(10, 31.4))).isEmpty();
    }

    @Property(seed = "4", tries = 200)
    void everyProjectionAndFrameIsInverted(
            @ForAll @IntRange(max = 10) int projection,
            @ForAll @IntRange(max = 4) int frame,
            @ForAll @DoubleRange(min = -90, max = 90) double latitude,
            @ForAll @DoubleRange(min = -9000, max = 9000) double x) {
        String code = "TAN SIN ARC STG ZEA ZPN CAR MER CEA SFL AIT".split(" ")[projection];
        String axes = frame == 0 ? "CTYPE1=GLON-% CTYPE2=GLAT-% " : "CTYPE1=RA---% CTYPE2=DEC--% ";
        String system = "ICRS ICRS FK5 FK4 FK4-NO-E".split(" ")[frame];
        Wcs wcs = Wcs.of(header(axes.replace("%", code) + (code.equals("ZPN") ? "PV2_1=1 PV2_3=42 " : "") + "RADESYS="
                        + system + " EQUINOX=1975 CRVAL2=" + latitude + " " + PLAIN))
                .orElseThrow();
        PixelPosition back = wcs.toPixel(wcs.toSky(x, 700).orElseThrow()).orElseThrow();
        assertThat(Math.hypot(back.x() - x, back.y() - 700)).isLessThan(1e-6);
    }

    @Test
    void theFarSideOfTheSkyIsNotOnTheFrame() {
        assertThat(Wcs.of(header(PLAIN)).orElseThrow().toPixel(new SkyPosition(190, -20)))
                .isEmpty();
    }

    @Test
    void sexagesimalCarriesItsRounding() {
        assertThat(new SkyPosition(-1e-9, -0.9999999999).sexagesimal()).isEqualTo("00:00:00.000 -01:00:00.00");
        assertThat(new SkyPosition(327.758208333, 12.625583333).sexagesimal()).isEqualTo("21:51:01.970 +12:37:32.10");
    }

    @Property(seed = "3", tries = 200)
    void pixelsComeBackFromTheSky(
            @ForAll @DoubleRange(min = -90, max = 90) double dec,
            @ForAll @DoubleRange(max = 4000) double x,
            @ForAll @DoubleRange(max = 4000) double y) {
        Wcs wcs = Wcs.of(header("CRVAL2=" + dec + " A_ORDER=2 B_ORDER=3 A_1_1=3E-6 B_3_0=-1E-9 " + PLAIN))
                .orElseThrow();
        PixelPosition back = wcs.toPixel(wcs.toSky(x, y).orElseThrow()).orElseThrow();
        assertThat(Math.hypot(back.x() - x, back.y() - y)).isLessThan(1e-6);
    }
}
