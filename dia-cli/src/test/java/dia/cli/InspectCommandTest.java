package dia.cli;

import static dia.cli.Run.dia;
import static dia.cli.Run.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.core.wiring.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    private Night night;

    @BeforeEach
    void observe(@TempDir Path folder) throws IOException {
        night = Night.in(folder);
    }

    @Test
    void theHeadersFactsStandBesideWhatThePixelsShow() {
        String json =
                dia("inspect", night.file("target.fits"), "--json").succeeded().out();

        assertThat(number(json, "header", "gain", "value")).isEqualTo(2);
        assertThat(Run.at(json, "header", "exposure")).isInstanceOf(Json.Null.class);
        assertThat(number(json, "measured", "sky")).isCloseTo(800, within(5.0));
        assertThat(number(json, "measured", "skySigma")).isCloseTo(Math.sqrt(400 + 6.25), within(1.5));
        assertThat(number(json, "measured", "fwhm")).isCloseTo(3, within(0.25));
        assertThat(number(json, "measured", "stars")).isBetween(70.0, 150.0);
        assertThat(dia("inspect", night.file("target.fits")).succeeded().out())
                .contains("2 electrons per ADU (GAIN", "From the pixels", "Seeing");
    }

    @Test
    void theConfigurationNamesKeywordsAndGivesValues() throws IOException {
        Path file = night.save("odd.fits", Header.empty().with(Card.of("CONVFAC", 2.1, "")), Night.TARGET.image());

        String json = dia("inspect", file, "--json", "--set", "keywords.gain=CONVFAC", "--set", "saturation=3000")
                .succeeded()
                .out();

        assertThat(number(json, "header", "gain", "value")).isEqualTo(2.1);
        assertThat(number(json, "measured", "saturation")).isEqualTo(3000);
    }

    @Test
    void aFrameThatCannotBeMeasuredIsStillDescribedAndDumped() throws IOException {
        Path flat = night.save("flat.fits", Night.detector(), Image.floats(Night.GRID, (x, y) -> 7));

        Run run = dia("inspect", flat, "--json", "--dump", night.file("dump.fits"))
                .succeeded();

        assertThat(Run.at(run.out(), "measured")).isInstanceOf(Json.Null.class);
        assertThat(run.err()).contains("warning: ", "featureless");
        assertThat(night.image("dump.fits").toFloatArray()).containsOnly(7);
        dia("inspect", flat, "--dump", flat, "--overwrite").wasRefused(Exit.BAD_REQUEST, "also an input");
    }
}
