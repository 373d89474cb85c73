package dia.core.wiring;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dia.api.ConfigurationException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A wrong configuration gets its place, its key, the cause and the remedy. */
class RefusalTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"basis": {"raduis": 3}}                   | column 12: basis.raduis: unknown key. Did you mean "radius"?
            {"degree": {}}                             | column 2: degree: unknown key. Did you mean "degrees"?
            {"basis": {"type": "gausian"}}             | column 20: basis.type: no basis is named "gausian". Did you mean "gaussian"?
            {"basis": {"type": "spline"}}              | Installed: delta, extended, gaussian, mixed
            {"basis": {"type": 3}}                     | basis.type: must be a name, not 3
            {"basis": "delta"}                         | the name of a basis goes in basis.type
            {"basis": {"shape": "sqare"}}              | Did you mean "square"?
            {"basis": {"radius": -1}}                  | basis.radius: must be a whole number from 0 to 100, not -1
            {"basis": {"radius": 2.5}}                 | not 2.5
            {"basis": {"radius": 1e999}}               | not Infinity
            {"basis": {"radius": "3"}}                 | write it without quotes
            {"basis": {"radius": null}}                | basis.radius: cannot be null
            {"noise": {"gain": 2}}                     | noise.type: is missing
            {"degrees": {"functions": [{"first": 2}]}} | degrees.functions[1].degree: is missing
            {"nights": [1, 12]}                        | nights[2]: must be a whole number from 1 to 9, not 12
            {"fit": 3}                                 | fit: must be an object with the keys iterations, clip
            {"log": " "}                               | log: must be a path
            {"dry": true, "DRY": false}                | column 15: "DRY" is given twice, first on line 1
            {"fit": {"clip": 3,5}}                     | not valid JSON
            {"fit": {"clip": NaN}}                     | not valid JSON
            {"fit": {"clip": 3}                        | it ends too soon
            {"dry": true}}                             | column 14
            {"dry": true} {}                           | more follows the end
            [1]                                        | a configuration is an object in braces
            // nothing                                 | c.json is empty
            {"formatVersion": 2, "config": {}}         | formatVersion is 2, and this release reads only 1
            """)
    void aFileIsRefused(String json, String words) {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> Settings.given(json).read())
                .withMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            basis.radius         | write it as key.path=value
            basis..radius=3      | write it as key.path=value
            basis.radius=three   | must be a whole number
            basis.radius=        | must be a whole number
            dry=yes              | must be true or false
            nights[1]=3          | give the whole list
            fit={"clip":         | it ends too soon
            """)
    void anAssignmentIsRefusedInItsOwnWords(String assignment, String words) {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> Settings.reader().set(assignment, Path.of("")).read())
                .withMessageStartingWith("--set " + assignment)
                .withMessageContaining(words);
    }

    @Test
    void linesAreCountedAsAnEditorCountsThem() {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() ->
                        Settings.given("/* a\r\nb */\r\n{\r\n  \"dyr\": true}").read())
                .withMessageStartingWith("c.json, line 4, column 3: dyr");
    }

    @Test
    void nestingHasALimit() {
        assertThatExceptionOfType(ConfigurationException.class)
                .isThrownBy(() -> Settings.given("{\"nights\": " + "[".repeat(100_000)))
                .withMessageContaining("nested more than 32 deep");
    }
}
