package dia.pipeline.folder;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.ImageLocation;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultNamesTest {
    private static ImageLocation frame(String name) {
        return ImageLocation.parse(name, Path.of("night"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.fits, a",
        "a.FITS.GZ, a",
        "a.fits.fz, a",
        "a.b.fit, a.b",
        "night.0042, night.0042",
        ".fits, .fits",
        "'a.fits[SCI,2]', a-SCI_2"
    })
    void aNameLosesItsEndingsAlone(String file, String stem) {
        assertThat(ResultNames.stem(frame(file))).isEqualTo(stem);
    }

    @Test
    void namesDifferOnAFileSystemThatIgnoresCase() {
        ResultNames names = new ResultNames(List.of("m31"));

        assertThat(names.take(frame("M31.fits"))).isEqualTo("M31-2");
        assertThat(names.take(frame("m31.fit"))).isEqualTo("m31-3");
        assertThat(ResultNames.suits("m31-3", "m31")).isTrue();
        assertThat(ResultNames.suits("m31-b", "m31")).isFalse();
    }
}
