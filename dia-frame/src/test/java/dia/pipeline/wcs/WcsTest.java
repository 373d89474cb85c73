package dia.pipeline.wcs;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.io.Header;
import dia.pipeline.header.Headers;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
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
        // Astropy precesses by the IAU 2006 theory, which differs from FK5's own by 0.003″ a year.
        double arcseconds = name.equals("precessed") ? 0.1 : 1e-6;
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
            CTYPE1=RA---ZPN CTYPE2=DEC--ZPN         | ZPN
            CTYPE1=GLON-TAN CTYPE2=GLAT-TAN         | GLON-TAN
            CTYPE2=DEC--SIN                         | one projection
            CTYPE1=RA---TAN-SIP CTYPE2=DEC--TAN-SIP | A_ORDER is missing
            CTYPE1=DEC--TPV CTYPE2=RA---TPV         | first axis
            CD1_2=oops                              | CD1_2 = oops
            CD2_2=0                                 | degrees wide
            CD1_1=1 CD2_2=1                         | degrees wide
            CRVAL2=95                               | not on the sky
            PC1_1=1 CDELT1=1E-4 CDELT2=1E-4         | disagree
            EQUINOX=1950                            | 1950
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
