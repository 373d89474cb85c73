package dia.pipeline.magnitudes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BandsTest {
    private static Bands of(String names) {
        Map<String, Double> sun = Map.of(
                "B", 5.46, "V", 4.81, "R", 4.45, "g", 5.11, "r", 4.67, "i", 4.56, "G", 4.67, "BP", 5.00, "RP", 4.18);
        return new Bands(Stream.of(names.split(" "))
                .map(name -> new Band(name, new double[] {sun.get(name)}, new double[] {0.01}, ""))
                .toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            r | r
            R | R
            r' | r
            rp | r
            RP | RP
            SR | r
            Sloan R | r
            SDSS-I | i
            ZTF_g | g
            zr | r
            z DECam SDSS c0004 9260.0 1520.0 | z
            HSC-I2 | i
            r.MP9601 | r
            Bessell-r | R
            Rc | R
            v | V
            Johnson V | V
            clear+V | V
            Green | TG
            TB | TB
            Luminance | clear
            H-alpha |
            H alpha |
            Ha |
            S II |
            Stromgren y |
            B+V |
            VR DECam c0007 |
            3 |
            """)
    void knowsTheNamesOfFilters(String filter, String band) {
        assertThat(FilterName.passband(filter)).isEqualTo(Optional.ofNullable(band));
    }

    @ParameterizedTest
    @CsvSource({
        "R, R r, R",
        "r, R r, r",
        "R, r,",
        "r, R V,",
        "TG, g r V, V",
        "TR, g r, r",
        "TG, G BP RP, V",
        "Clear, G BP RP, G",
        "CR, V R, R",
        "Ha, g r,",
        "'', r, r"
    })
    void choosesABand(String filter, String listed, String band) {
        assertThat(of(listed).suiting(filter).map(Band::name)).isEqualTo(Optional.ofNullable(band));
    }

    @ParameterizedTest
    @CsvSource({"TG, V, true", "Red, R, true", "Lum, V, true", "SDSS r, r, true", "TG, g, false", "'', V, false"})
    void knowsWhichBandIsUsual(String filter, String band, boolean usual) {
        assertThat(Bands.isUsual(filter, band)).isEqualTo(usual);
    }

    @ParameterizedTest
    @CsvSource({"B, 5.46", "V, 4.81", "R, 4.45", "I, 4.12", "g, 5.11", "r, 4.67", "i, 4.56"})
    void transformationsGiveTheSunsMagnitudes(String band, double magnitude) {
        for (String listed : List.of("g r i", "G BP RP")) {
            assertThat(of(listed).named(band).orElseThrow().magnitudes()[0])
                    .as(listed)
                    .isCloseTo(magnitude, within(0.07));
        }
    }
}
