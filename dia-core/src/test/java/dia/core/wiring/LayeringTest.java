package dia.core.wiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.ConfigurationException;
import dia.core.model.Degrees;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files, assignments and measured values laid over one another. */
class LayeringTest {
    private static final Path HERE = Path.of("").toAbsolutePath();

    @Test
    void aLaterLayerWinsKeyByKey() {
        Configuration read = Settings.given("{\"degrees\": {\"scale\": 0, \"shape\": 3, \"background\": 4}}")
                .text("{\"DEGREES\": {\"shape\": 1}}", "later.json", HERE)
                .set("degrees.Background=2", HERE)
                .read();

        assertThat(FitKeys.degrees(read)).isEqualTo(new Degrees(0, 1, 2));
    }

    @Test
    void anAssignedObjectReplacesTheWholeOfTheOldOne() {
        Configuration read = Settings.given("{\"degrees\": {\"scale\": 0}}")
                .set("degrees={\"shape\": 3}", HERE)
                .read();

        assertThat(FitKeys.degrees(read)).isEqualTo(new Degrees(1, 3, 1));
    }

    @Test
    void aBareWordIsReadAsItsKeyNeeds() {
        Configuration read = Settings.reader()
                .set("note=007", HERE)
                .set("nights=3, 4", HERE)
                .set("dry=TRUE", HERE)
                .set("fit.clip=null", HERE)
                .set("log=a=b.txt", HERE)
                .read();

        assertThat(read.values().get(Settings.NOTE)).isEqualTo("007");
        assertThat(read.values().get(Settings.NIGHTS)).isEqualTo(List.of(3, 4));
        assertThat(read.values().get(Settings.DRY)).isTrue();
        assertThat(read.section(FitKeys.FIT).find(FitKeys.CLIP)).isEmpty();
        assertThat(read.values().get(Settings.LOG)).isEqualTo(HERE.resolve("a=b.txt"));
    }

    @Test
    void eachPathIsRelativeToItsOwnLayer() {
        Configuration read =
                Settings.given(Settings.TEXT).set("log=here.txt", HERE).read();

        assertThat(read.files()).containsExactly(HERE.resolve("here.txt"), HERE.resolve("night/flat.fits"));
    }

    @Test
    void aNewTypeKeepsTheOptionsThatItSharesAndTellsOfTheRest() {
        Configuration read =
                Settings.given(Settings.TEXT).set("basis.type=mixed", HERE).read();

        assertThat(read.describe(PartKind.BASIS)).contains("mixed", "\"radius\": 3");
        assertThat(read.notes()).singleElement().asString().contains("basis.shape", "line 2", "is ignored");
    }

    @Test
    void aMeasuredValueNeverReplacesAGivenOne() {
        Configuration filled = Settings.given(Settings.TEXT)
                .read()
                .orElse(FitKeys.DEGREES, FitKeys.SCALE, 3)
                .orElse(FitKeys.DEGREES, FitKeys.SHAPE, 3)
                .orElse(FitKeys.FIT, FitKeys.CLIP, 5.0)
                .orElse(PartKind.NOISE, "gain", 9.0)
                .orElse(PartKind.NOISE, "subtractedSky", 70.0);

        assertThat(FitKeys.degrees(filled)).isEqualTo(new Degrees(0, 3, 1));
        assertThat(filled.section(FitKeys.FIT).find(FitKeys.CLIP)).isEmpty();
        assertThat(filled.describe(PartKind.NOISE)).contains("\"gain\": 0.5", "\"subtractedSky\": 70");
    }

    @Test
    void whatWasGivenIsWrittenWithoutTurningDefaultsIntoChoices() {
        Configuration given = Settings.given("{\"basis\": {}, \"degrees\": {\"scale\": 1}, \"fit\": {\"clip\": null}}")
                .read();

        Configuration copy = Settings.given(given.givenAsJson()).read();

        assertThat(copy.values()).isEqualTo(given.values());
        assertThat(copy.isGiven(PartKind.BASIS)).isFalse();
        assertThat(copy.section(FitKeys.DEGREES).isGiven(FitKeys.SHAPE)).isFalse();
    }

    @Test
    void theRecordOfARunGivesItsConfiguration() {
        Configuration read = Settings.given("{\"formatVersion\": 1, \"kernel\": [], \"config\": {\"dry\": true}}")
                .read();

        assertThat(read.values().get(Settings.DRY)).isTrue();
    }

    @Test
    void functionsWithTheirOwnDegreeAreCountedFromOneAndMustExist() {
        Configuration read = Settings.given(Settings.TEXT).read();

        assertThat(FitKeys.settings(read, 5).functionDegree(1)).hasValue(1);
        assertThat(FitKeys.settings(read, 6).functionDegree(4)).hasValue(1);
        assertThat(FitKeys.settings(read, 6).functionDegree(5)).isEmpty();
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> FitKeys.settings(read, 4))
                .withMessageContainingAll("degrees.functions", "numbered 1 to 4");
    }
}
